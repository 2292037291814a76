using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Which values, and which pairs of values, an answer depends on.</summary>
internal static class DependenceChecks
{
    private const int Parts = 8;
    private const double Unchanged = 1e-9;

    /// <summary>An eighth is more than any leftover that a method may drop.</summary>
    public static Cases EveryPart(CheckedCandidate candidate)
    {
        // Longer than the round numbers at which code tends to cut a series off.
        var input = candidate.Ordinary(12_000);
        var noise = candidate.Ordinary(input.Length, draw: 1);
        var size = input.Length / Parts;
        var before = new Lazy<Reply>(() => candidate.Ask(input));
        // The second change is gross, so that it moves even an answer that is rounded.
        bool IsIgnored(double[] x, int part, double shift) => SameSize(
            before.Value, candidate.Ask([.. x.Select((value, i) => i / size == part ? 2 * noise[i] + shift : value)]));
        return new("Every part of the series affects the answer.", Enumerable.Range(0, Parts).Select(part => new Case(
            $"values {part * size + 1} to {(part + 1) * size} of {input.Length}", input,
            x => IsIgnored(x, part, 0) && IsIgnored(x, part, 5)
                ? CaseProblem.Fail($"replacing them all leaves the answer at {before.Value}; expected a change.")
                : null)));
    }

    /// <summary>Circular autocovariances make the answer the same for every rotation of the series. So do methods that
    /// use only the low frequencies of the periodogram, which are sound; a high-frequency wave tells the two
    /// apart.</summary>
    public static Cases Wrap(CheckedCandidate candidate)
    {
        const string meaning =
            "so the last value is taken as a neighbour of the first. Pad the FFT to twice the length.";
        CaseProblem? Judge(double[] x)
        {
            var (reply, n) = (candidate.Ask(x), x.Length);
            bool Same(IEnumerable<double> changed) => SameSize(reply, candidate.Ask([.. changed]));
            var wraps = Same([.. x[337..], .. x[..337]]) && Same([.. x[541..], .. x[..541]])
                && !Same(x.Select((_, i) => x[i * 37 % n]))
                && IsSameWithTrend(candidate, x)
                && !Same(x.Select((value, i) => value + 3 * Math.Cos(2 * Math.PI * 373 * i / n)));
            return wraps
                ? CaseProblem.Fail($"moving the first 337 values to the end leaves the answer at {reply}, {meaning}")
                : null;
        }

        Case OfLength(int n) => new($"{n} values", candidate.Draw("ar1:phi=0.7", n), Judge);
        return new("Lags do not wrap round from the end to the start.", [OfLength(1000), OfLength(1024)]);
    }

    /// <summary>Rotating a trend changes a sound answer by far more than any rounding.</summary>
    private static bool IsSameWithTrend(CheckedCandidate candidate, double[] x)
    {
        double[] rising = [.. x.Select((value, i) => value + 6.0 * i / x.Length)];
        var (before, after) = (candidate.Ask(rising), candidate.Ask([.. rising[337..], .. rising[..337]]));
        return SameSize(before, after) || !(before.IsAnswer || after.IsAnswer);
    }

    private static bool SameSize(Reply a, Reply b) =>
        a.IsAnswer && b.IsAnswer && Math.Abs(a.Size - b.Size) <= Unchanged * Math.Abs(a.Size);
}
