using System.Buffers;

namespace SimOracle.Harness.Candidates;

/// <summary>A program that starts once for each worker and answers request after request.</summary>
/// <param name="name">The candidate, for messages.</param>
/// <param name="launches">Ways to start it, best first; the first that works is kept.</param>
/// <param name="encode">How it wants its requests.</param>
/// <param name="timeout">The time allowed for one call.</param>
internal sealed class ServedFunction(string name, IReadOnlyList<Launch> launches, Wire.Encoder encode, TimeSpan timeout)
    : ProcessFunction
{
    private static readonly TimeSpan LeastStartUp = TimeSpan.FromSeconds(20);
    private static readonly string[] Keywords = [Wire.Ok, Wire.Error, Wire.Wrong, Wire.Ready];

    // Last in, first out: a single caller always meets the same process, as the test for kept state needs.
    private readonly Stack<(Child Child, ArrayBufferWriter<byte> Request)> idle = [];
    private Launch? chosen;

    public override void Start()
    {
        InputException? problem = null;
        for (var i = 0; chosen is null; i++)
        {
            try
            {
                idle.Push((Open(launches[i]), new()));
                chosen = launches[i];
            }
            catch (InputException error)
            {
                // An interpreter that merely lacks NumPy says least about what is wrong.
                if (problem is null || problem.Message.Contains("'numpy'", StringComparison.Ordinal))
                    problem = error;
                if (i == launches.Count - 1)
                    throw problem;
            }
        }
    }

    public override void Dispose()
    {
        lock (idle)
        {
            while (idle.TryPop(out var worker))
                worker.Child.Dispose();
        }
        base.Dispose();
    }

    protected override double[] Exchange(ReadOnlySpan<double> data, int columns, double level)
    {
        var (child, request) = Rent();
        var alive = false;
        try
        {
            request.ResetWrittenCount();
            encode(request, data, columns, level);
            child.Allow(timeout);
            child.Send(request.WrittenSpan);
            if (ReadReply(child) is not var (keyword, text))
            {
                child.Finish();
                throw new CandidateException(Fault.Died, $"it died with {child.Epitaph()}");
            }
            child.Allow(Timeout.InfiniteTimeSpan);
            alive = !child.TimedOut;
            return keyword switch
            {
                Wire.Ok => Wire.Numbers(text) ?? throw NotNumbers(text),
                Wire.Error => throw new CandidateException(Fault.Refused, Wire.Excerpt(text)),
                Wire.Wrong => throw new CandidateException(Fault.Impossible, Wire.Excerpt(text)),
                _ => throw NotNumbers(keyword),
            };
        }
        finally
        {
            if (alive)
            {
                lock (idle)
                    idle.Push((child, request));
            }
            else
            {
                child.Dispose();
            }
        }
    }

    private (Child, ArrayBufferWriter<byte>) Rent()
    {
        lock (idle)
        {
            Start();
            if (idle.TryPop(out var worker))
                return worker;
        }
        return (Open(chosen!), new());
    }

    private Child Open(Launch launch)
    {
        var child = new Child(launch);
        string problem;
        try
        {
            child.Allow(timeout > LeastStartUp ? timeout : LeastStartUp);
            var reply = ReadReply(child);
            if (reply is (Wire.Ready, _))
            {
                child.Allow(Timeout.InfiniteTimeSpan);
                return child;
            }
            if (reply is null)
                child.Finish();
            problem = reply switch
            {
                null => $"it ended with {child.Epitaph()}",
                (Wire.Error, var text) => Wire.Excerpt(text),
                _ => $"it must first print {Wire.Ready}",
            };
        }
        catch (CandidateException)
        {
            problem = $"it did not print {Wire.Ready} in time";
        }
        child.Dispose();
        throw new InputException($"{name} would not start: {problem}");
    }

    /// <summary>The next line that is meant for us, or null if the output ends first.</summary>
    private (string Keyword, string Text)? ReadReply(Child child)
    {
        while (child.ReadLine() is { } line)
        {
            foreach (var keyword in Keywords)
            {
                if (Wire.After(keyword, line) is { } text)
                    return (keyword, text);
            }
            if (Wire.After(Wire.Changed, line) is not null)
                ChangedInput();
            else if (!string.IsNullOrWhiteSpace(line))
                Printed(line);
        }
        return null;
    }
}
