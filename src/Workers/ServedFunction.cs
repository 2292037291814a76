using System.Buffers;

namespace SimOracle.Workers;

/// <summary>A program that starts once for each worker and answers request after request.</summary>
/// <param name="name">The candidate, for messages.</param>
/// <param name="launches">Ways to start it, best first; the first that works is kept.</param>
/// <param name="encoding">How it wants its requests.</param>
/// <param name="timeout">The time allowed for one call.</param>
internal sealed class ServedFunction(
    string name, IReadOnlyList<Launch> launches, RequestEncoding encoding, TimeSpan timeout)
    : ProcessFunction
{
    private static readonly TimeSpan LeastStartUp = TimeSpan.FromSeconds(20);

    // Last in, first out: a single caller always meets the same process, as the test for kept state needs.
    private readonly Stack<(CandidateProcess Process, ArrayBufferWriter<byte> Buffer)> idle = [];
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
                // An interpreter that merely lacks NumPy says little about what is wrong, and a stub says nothing.
                static int Vagueness(InputException one) =>
                    one.Message.Contains("it ended with", StringComparison.Ordinal) ? 2
                    : one.Message.Contains("'numpy'", StringComparison.Ordinal) ? 1 : 0;
                if (problem is null || Vagueness(error) < Vagueness(problem))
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
                worker.Process.Dispose();
        }
        base.Dispose();
    }

    protected override double[] Exchange(Request request)
    {
        var (child, buffer) = Rent();
        var alive = false;
        try
        {
            child.Allow(timeout);
            if (Converse(
                request, encoding, buffer, bytes => child.Send(bytes), child.ReadLine) is not var (keyword, text))
            {
                child.Finish();
                throw new CandidateException(Fault.Died, $"it died with {child.Epitaph()}");
            }
            child.Allow(Timeout.InfiniteTimeSpan);
            alive = !child.TimedOut;
            return NumbersOf(keyword, text);
        }
        finally
        {
            if (alive)
            {
                lock (idle)
                    idle.Push((child, buffer));
            }
            else
            {
                child.Dispose();
            }
        }
    }

    private (CandidateProcess, ArrayBufferWriter<byte>) Rent()
    {
        lock (idle)
        {
            Start();
            if (idle.TryPop(out var worker))
                return worker;
        }
        return (Open(chosen!), new());
    }

    private CandidateProcess Open(Launch launch)
    {
        var child = new CandidateProcess(launch);
        string problem;
        try
        {
            child.Allow(timeout > LeastStartUp ? timeout : LeastStartUp);
            var reply = ReadReply(child.ReadLine, isStarting: true);
            if (reply is (WireProtocol.Ready, _))
            {
                child.Allow(Timeout.InfiniteTimeSpan);
                return child;
            }
            if (reply is null)
                child.Finish();
            problem = reply switch
            {
                null => $"it ended with {child.Epitaph()}",
                (WireProtocol.Error, var text) => Printable.Excerpt(text),
                _ => $"it must first print {WireProtocol.Ready}",
            };
        }
        catch (CandidateException)
        {
            problem = $"it did not print {WireProtocol.Ready} in time";
        }
        child.Dispose();
        throw new InputException($"{name} would not start: {problem}");
    }
}
