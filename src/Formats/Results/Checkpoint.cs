using System.Diagnostics;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Results;

/// <summary>A file that holds a running study's state, so that the same command can carry on from it.</summary>
internal sealed class Checkpoint(string path)
{
    private static readonly TimeSpan LeastPause = TimeSpan.FromSeconds(1);

    private readonly Lock saving = new();
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private TimeSpan pause = LeastPause;
    private StudyState? unsaved;
    private bool closed;

    /// <summary>The saved state of this study, or <paramref name="fresh"/> if there is none.</summary>
    public StudyState Resume(StudyState fresh)
    {
        Files.CheckWritable(path);
        if (!File.Exists(path))
            return fresh;
        StudyState saved;
        try
        {
            saved = ResultFile.Read(path) is StudyState state && fresh.IsSamePartAs(state)
                ? state
                : throw new InputException($"{path} is not a checkpoint of this study and release.");
        }
        catch (InputException error)
        {
            throw new InputException($"{error.Message} Delete it to start afresh, or name another with --checkpoint.");
        }
        FixedAnswers.RefuseChange((path, saved), ("this run", fresh), "delete that checkpoint");
        return fresh with { Done = saved.Done, Tallies = saved.Tallies };
    }

    /// <summary>Notes the latest state, and saves it as often as costs under 2% of the time.</summary>
    public void Offer(StudyState state)
    {
        lock (saving)
        {
            unsaved = state;
            if (sinceSave.Elapsed < pause)
                return;
            sinceSave.Restart();
            Save();
            pause = TimeSpan.FromTicks(Math.Max(LeastPause.Ticks, 50 * sinceSave.Elapsed.Ticks));
        }
    }

    /// <summary>Saves the latest state and accepts no more; for when the process is about to end.</summary>
    public void Close()
    {
        lock (saving)
        {
            Save();
            closed = true;
        }
    }

    public void Delete()
    {
        lock (saving)
        {
            closed = true;
            File.Delete(Files.RealPath(path));
        }
    }

    private void Save()
    {
        if (!closed && unsaved is { Done: > 0 })
            Files.Write(path, ResultFile.ToJson(unsaved));
        unsaved = null;
    }
}
