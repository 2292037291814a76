using MathNet.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Carries the law of the number in an M/M/s queue from arrival to arrival.</summary>
/// <remarks>The sum of the first n delays is the area under the number of those n who are waiting. So each state also
/// carries the first two moments of the area so far, less its expectation, which gives the variance of the sum.
/// A chain can be walked once.</remarks>
internal sealed class ArrivalChain
{
    /// <summary>The most state updates that one answer may take: about ten seconds.</summary>
    private const double MostWork = 2e9;

    private readonly MMs queue;
    private readonly double negligible;
    private Moments[] states;
    private int low, high;

    private ArrivalChain(MMs queue, int horizon)
    {
        (this.queue, Horizon, negligible) = (queue, horizon, Negligible(queue));
        if (queue.Start is { } start)
        {
            states = new Moments[start + 2];
            states[low = high = start] = new(1, 0, 0);
            return;
        }
        var found = queue.NumberFound().ToList();
        while (found[^1] > negligible)
            found.Add(found[^1] * queue.Rho);
        states = [default, .. found.Select(p => new Moments(p, 0, 0))];
        (low, high) = (1, found.Count);
    }

    /// <summary>The number of arrivals after which the start is forgotten.</summary>
    public int Horizon { get; }

    /// <summary>A chain for the first <paramref name="length"/> arrivals, or null if that is too much work, or
    /// if waiting is so rare that the dropped states would matter.</summary>
    public static ArrivalChain? For(MMs queue, int length)
    {
        Valid.AtLeast(length, 1, "length");
        var (rho, start) = (queue.Rho, queue.Start ?? 0);
        if (start <= queue.Servers && queue.WaitProbability < 1e12 * Negligible(queue))
            return null;

        // The start fades as ρ^(−start/2)·aⁿ, a = 4ρ/(1+ρ)², and among idle servers as e^(−μt): wait for e^−40.
        var horizon = (40 - start * Math.Log(rho) / 2) / MM1.DecayRate(rho)
            + (queue.Servers > 1 ? 60 * (1 + queue.Servers * rho) : 2);
        var steps = Math.Min(length, horizon);
        var settled = Math.Log(Negligible(queue)) / Math.Log(rho);
        var width = queue.Servers + (queue.IsStationary
            ? settled
            : Math.Min(settled + 30 * Math.Sqrt(start / (1 - rho)), 15 * Math.Sqrt(steps) + 60 / rho));
        return steps * width > MostWork || width > 1e7 ? null : new(queue, (int)Math.Min(horizon, int.MaxValue - 1));
    }

    /// <summary>Each arrival's expected delay, and the variance of the sum so far, until they settle.</summary>
    public IEnumerable<(double MeanDelay, double VarianceOfSum)> Arrivals()
    {
        for (var arrived = 0; arrived < Horizon; arrived++)
        {
            if (arrived > 0 || !queue.IsStationary)
                AwaitArrival(arrived);
            var mean = MeanDelay();
            yield return (mean, CentreAndDrain(arrived + 1, mean));
        }
    }

    public double VarianceOfAverage(int length)
    {
        var sum = Arrivals().Take(length).Last().VarianceOfSum + Math.Max(0, length - Horizon) * queue.Tavc!.Value;
        return sum / length / length;
    }

    /// <summary>One who leaves j present behind their own arrival waits for j − s stages of rate sμ.</summary>
    public double Distribution(int index, double x)
    {
        if (index > Horizon || x < 0)
            return queue.Distribution(x)!.Value;
        for (var arrived = 0; arrived < index; arrived++)
            AwaitArrival(arrived);
        var (sum, scaled) = (0.0, Math.Min(x * queue.Lambda / queue.Rho, 1e100));
        for (var j = low; j <= high; j++)
        {
            var stages = j - queue.Servers;
            sum += states[j].Probability * (stages > 0 ? SpecialFunctions.GammaLowerRegularized(stages, scaled) : 1);
        }
        return Math.Min(1, sum);
    }

    /// <summary>The variance of a weighted sum of the first delays, from a start that is not stationary.</summary>
    /// <remarks>Those who wait are the latest to have come, so the area grows at the sum of the latest weights.
    /// </remarks>
    public double VarianceOfWeightedSum(ReadOnlySpan<double> weights)
    {
        var (totals, stage) = (new double[weights.Length + 1], queue.Rho / queue.Lambda);
        for (var i = 0; i < weights.Length; i++)
        {
            totals[i + 1] = totals[i] + weights[i];
            AwaitArrival(i, totals);
            var mean = MeanDelay();
            for (var j = low; j <= high; j++)
                states[j] = states[j].Plus(-weights[i] * mean);
        }

        var (all, rates, squares) = (default(Moments), 0.0, 0.0);
        for (var j = 0; j <= high; j++)
        {
            var rate = (totals[^1] - totals[^(1 + Math.Clamp(j - queue.Servers, 0, weights.Length))]) * stage;
            (rates, squares) = (rates + rate, squares + rate * rate);
            if (j >= low)
                all += states[j].Plus(rates) + new Moments(0, 0, states[j].Probability * squares);
        }

        return Math.Max(0, all.Second - all.First * all.First);
    }

    /// <summary>States less likely than this are dropped, before they would become denormal. Where waiting is rare,
    /// the whole answer lies in unlikely states.</summary>
    private static double Negligible(MMs queue) => queue.WaitProbability < 1e-6 ? 1e-200 : 1e-24;

    private double MeanDelay()
    {
        var stages = 0.0;
        for (var j = Math.Max(low, queue.Servers); j <= high; j++)
            stages += states[j].Probability * (j - queue.Servers);
        return stages * (queue.Rho / queue.Lambda);
    }

    /// <summary>Lets departures happen until the next arrival has come.</summary>
    /// <param name="arrived">How many have come.</param>
    /// <param name="totals">The running totals of the delays' weights, from 0; null if each weighs 1.</param>
    private void AwaitArrival(int arrived, double[]? totals = null)
    {
        if (high + 1 >= states.Length)
            Array.Resize(ref states, 2 * states.Length);
        var (servers, lambda, mu) = (queue.Servers, queue.Lambda, queue.Mu);
        var (falling, stay, j) = (default(Moments), 1 / (lambda + servers * mu), high);
        for (; j >= low || (j >= 0 && falling.Probability > negligible); j--)
        {
            if (j < servers)
                stay = 1 / (lambda + j * mu);
            var waiting = Math.Clamp(j - servers, 0, arrived);
            var rate = totals is null ? waiting : totals[arrived] - totals[arrived - waiting];
            var leaving = (j >= low ? states[j] + falling : falling).PlusExponential(rate * stay);
            states[j + 1] = leaving * (lambda * stay);
            falling = leaving * (Math.Min(j, servers) * mu * stay);
        }
        (low, high) = (j + 2, high + 1);
        while (states[high].Probability < negligible)
            high--;
        while (states[low].Probability < negligible)
            low++;
    }

    /// <summary>Takes the newest mean off the area, and returns the area's variance once the queue has
    /// drained.</summary>
    private double CentreAndDrain(int arrived, double meanDelay)
    {
        var (stage, servers) = (queue.Rho / queue.Lambda, queue.Servers);
        var (first, second) = (0.0, 0.0);
        for (var j = low; j <= high; j++)
        {
            // While k wait, min(k, arrived) of them are ours: add up those counts and their squares.
            var waiting = Math.Max(0, j - servers);
            double ours = Math.Min(waiting, arrived), others = waiting - ours;
            var counts = ours * ((ours + 1) * 0.5 + others);
            var squares = ours * ((ours + 1) * (2 * ours + 1) * (1.0 / 6) + ours * others);
            var drained = (states[j] = states[j].Plus(-meanDelay)).Plus(counts * stage);
            first += drained.First;
            second += drained.Second + drained.Probability * squares * stage * stage;
        }
        return Math.Max(0, second - first * first);
    }

    /// <summary>P(state), E[area; state] and E[area²; state].</summary>
    private readonly record struct Moments(double Probability, double First, double Second)
    {
        public static Moments operator +(Moments a, Moments b) =>
            new(a.Probability + b.Probability, a.First + b.First, a.Second + b.Second);

        public static Moments operator *(Moments a, double p) => new(a.Probability * p, a.First * p, a.Second * p);

        public Moments Plus(double c) =>
            new(Probability, First + c * Probability, Second + c * (2 * First + c * Probability));

        public Moments PlusExponential(double mean) =>
            new(Probability, First + mean * Probability, Second + 2 * mean * (First + mean * Probability));
    }
}
