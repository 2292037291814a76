namespace SimOracle.Estimators.WarmUp;

/// <summary>Fishman's rule, which is R5 in Pawlikowski, "Steady-state simulation of queueing processes": delete the
/// least n for which the first n values cross their own mean so many times.</summary>
internal sealed record MeanCrossings(int Count) : IWarmUpRule
{
    public int Count { get; } = Guard.AtLeast(1, Count);

    public int Truncation(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(2L * (Count + 1L), series.Length);
        Refuse.IfNotFinite(series);

        // The count is kept as the mean moves: it changes only where the mean passes a value, and the heaps yield
        // just those. A count afresh at every n would take quadratic time on a run that drifts.
        PriorityQueue<int, double> above = new(), below = new();
        var isAbove = new bool[series.Length / 2];
        var (sum, crossings) = (0.0, 0);
        for (var last = 0; last < isAbove.Length; last++)
        {
            var value = series[last] - series[0];
            var mean = (sum += value) / (last + 1);
            below.Enqueue(last, -value);
            crossings += last > 0 && isAbove[last - 1] ? 1 : 0;
            while (below.TryPeek(out _, out var negated) && -negated > mean)
                above.Enqueue(Move(below.Dequeue(), last), -negated);
            while (above.TryPeek(out _, out var lowest) && lowest <= mean)
                below.Enqueue(Move(above.Dequeue(), last), -lowest);
            if (crossings >= Count)
                return last + 1;
        }

        throw Refuse.NoSteadyState();

        int Move(int i, int last)
        {
            isAbove[i] = !isAbove[i];
            crossings += i == 0 ? 0 : isAbove[i - 1] != isAbove[i] ? 1 : -1;
            crossings += i == last ? 0 : isAbove[i + 1] != isAbove[i] ? 1 : -1;
            return i;
        }
    }
}
