using System.ComponentModel;
using System.Diagnostics;

namespace SimOracle.Workers;

/// <summary>Sees to it that no candidate's process outlives ours.</summary>
/// <remarks>Where setsid exists, each child leads a process group, and a small shell holds the list of them. When
/// its pipe from us closes it kills the groups, which also covers orphaned grandchildren and our being killed
/// outright. Elsewhere each child's tree is killed when we exit or are interrupted.</remarks>
internal static class Reaper
{
    private const string Watchdog = """
        groups=' '
        while read -r verb id; do
          if [ "$verb" = add ]; then groups="$groups$id "
          else kill -KILL "-$id"; groups="${groups%% "$id" *} ${groups#* "$id" }"; fi
        done 2>/dev/null
        for id in $groups; do kill -KILL "-$id" "$id"; done 2>/dev/null
        """;

    /// <summary>A child becomes its program only when we send it a line, after the watchdog has its number. If we are
    /// killed before that, its input ends and so does it.</summary>
    private const string WaitToBeListed = """read -r _ && exec "$@" """;

    private static readonly Lock Gate = new();
    private static readonly HashSet<Process> Living = [];
    private static Process? watchdog;
    private static string? setsid;
    private static bool prepared, closed;

    /// <summary>Whether we are shutting down, so that a child's death is our doing and no fault of its own.</summary>
    public static bool IsClosed => Volatile.Read(ref closed);

    /// <summary>Whether ending a child also ends what it has left behind.</summary>
    public static bool EndsOrphans => setsid is not null;

    /// <summary>Starts a child whose standard input is redirected.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        lock (Gate)
        {
            if (closed)
                throw new OperationCanceledException();
            Prepare();
            if (setsid is not null)
            {
                string[] before = [.. Programs.InShell(WaitToBeListed), "sh", start.FileName];
                foreach (var (place, word) in before.Index())
                    start.ArgumentList.Insert(place, word);
                start.FileName = setsid;
            }
            var process = Process.Start(start)!;
            Living.Add(process);
            Tell("add", process);
            if (setsid is not null)
                process.StandardInput.WriteLine();
            return process;
        }
    }

    /// <summary>Kills a child and whatever it started, whether or not it has already exited.</summary>
    public static void End(Process process)
    {
        lock (Gate)
        {
            if (!Living.Remove(process))
                return;
            try
            {
                if (!process.HasExited)
                    process.Kill(entireProcessTree: true);
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
            {
                // It ended of its own accord in the meantime.
            }
            Tell("end", process);
        }
    }

    /// <summary>Kills every child, and starts no more.</summary>
    public static void Close()
    {
        lock (Gate)
        {
            Volatile.Write(ref closed, true);
            foreach (var process in Living.ToList())
                End(process);
            watchdog?.StandardInput.Close();
            watchdog?.WaitForExit(TimeSpan.FromSeconds(2));
            watchdog = null;
        }
    }

    private static void Prepare()
    {
        if (prepared)
            return;
        prepared = true;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Close();
        setsid = OperatingSystem.IsLinux() ? Programs.Find("setsid").FirstOrDefault() : null;
        if (setsid is not null)
        {
            var start = new ProcessStartInfo(setsid, Programs.InShell(Watchdog)) { RedirectStandardInput = true };
            watchdog = Process.Start(start);
        }
    }

    private static void Tell(string verb, Process process)
    {
        try
        {
            watchdog?.StandardInput.WriteLine(FormattableString.Invariant($"{verb} {process.Id}"));
        }
        catch (IOException)
        {
            // Someone killed the watchdog; killing by tree still works.
            watchdog = null;
        }
    }
}
