using static System.FormattableString;

namespace SimOracle.Harness.Calls;

/// <summary>A candidate in another process. One that hangs or dies time after time is no longer called, and each
/// remaining call fails at once, so that a broken candidate cannot hold up a study for days.</summary>
internal abstract class ProcessFunction : Function
{
    private const int MostHangs = 12, MostDeaths = 25;

    private int hangs, deaths;
    private volatile CandidateException? givenUp;

    public sealed override double[] Call(Request request)
    {
        if (givenUp is { } reason)
            throw new CandidateException(reason.Fault, reason.Message);
        try
        {
            var answer = Exchange(request);
            hangs = deaths = 0;
            return answer;
        }
        catch (CandidateException failure) when (failure.Fault is Fault.Hung or Fault.Died)
        {
            var (count, most) = failure.Fault == Fault.Hung
                ? (Interlocked.Increment(ref hangs), MostHangs)
                : (Interlocked.Increment(ref deaths), MostDeaths);
            if (count >= most)
            {
                var message = Invariant($"not called, after {most} failures in a row: {failure.Message}");
                givenUp = new(failure.Fault, message);
            }
            throw;
        }
        catch (CandidateException)
        {
            hangs = deaths = 0;
            throw;
        }
    }

    protected abstract double[] Exchange(Request request);

    protected static CandidateException NotNumbers(string text) =>
        new(Fault.Impossible, $"it returned \"{WireProtocol.Excerpt(text)}\", not numbers");
}
