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

    /// <summary>States less likely than this are dropped, long before they would become denormal.</summary>
    private const double Negligible = 1e-24;

    private readonly MMs queue;
    private readonly int horizon;
    private Moments[] states;
    private int low, high;

    private ArrivalChain(MMs queue, int horizon)
    {
        (this.queue, this.horizon) = (queue, horizon);
        if (queue.Start is { } start)
        {
            states = new Moments[start + 2];
            states[low = high = start] = new(1, 0, 0);
            return;
        }
        var found = queue.NumberFound().ToList();
        while (found[^1] > Negligible)
            found.Add(found[^1] * queue.Rho);
        states = [default, .. found.Select(p => new Moments(p, 0, 0))];
        (low, high) = (1, found.Count);
    }

    /// <summary>A chain for the first <paramref name="length"/> arrivals, or null if that is too much work, or
    /// if waiting is so rare that the dropped states would matter.</summary>
    public static ArrivalChain? For(MMs queue, int length)
    {
        Guard.AtLeast(length, 1, "length");
        var (rho, start) = (queue.Rho, queue.Start ?? 0);
        if (queue.IsStationary && queue.WaitProbability < 1e12 * Negligible)
            return null;

        // The start fades as ρ^(−start/2)·aⁿ, a = 4ρ/(1+ρ)², and among idle servers as e^(−μt): wait for e^−40.
        var horizon = (40 - start * Math.Log(rho) / 2) / MM1.DecayRate(rho)
            + (queue.Servers > 1 ? 60 * (1 + queue.Servers * rho) : 2);
        var steps = Math.Min(length, horizon);
        var settled = Math.Log(Negligible) / Math.Log(rho);
        var width = queue.Servers + (queue.IsStationary
            ? settled
            : Math.Min(settled + 30 * Math.Sqrt(start / (1 - rho)), 15 * Math.Sqrt(steps) + 60 / rho));
        return steps * width > MostWork || width > 1e7 ? null : new(queue, (int)Math.Min(horizon, int.MaxValue - 1));
    }

    /// <summary>Each arrival's expected delay, and the variance of the sum so far, until they settle.</summary>
    public IEnumerable<(double MeanDelay, double VarianceOfSum)> Arrivals()
    {
        for (var arrived = 0; arrived < horizon; arrived++)
        {
            if (arrived > 0 || !queue.IsStationary)
                AwaitArrival(arrived);
            var mean = 0.0;
            for (var j = Math.Max(low, queue.Servers); j <= high; j++)
                mean += states[j].Probability * (j - queue.Servers);
            mean *= queue.Rho / queue.Lambda;
            yield return (mean, CentreAndDrain(arrived + 1, mean));
        }
    }

    public double VarianceOfAverage(int length)
    {
        var sum = Arrivals().Take(length).Last().VarianceOfSum + Math.Max(0, length - horizon) * queue.Tavc!.Value;
        return sum / length / length;
    }

    /// <summary>One who leaves j present behind their own arrival waits for j − s stages of rate sμ.</summary>
    public double Distribution(int index, double x)
    {
        if (index > horizon || x < 0)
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

    /// <summary>Lets departures happen until the next arrival has come.</summary>
    private void AwaitArrival(int arrived)
    {
        if (high + 1 >= states.Length)
            Array.Resize(ref states, 2 * states.Length);
        var (servers, lambda, mu) = (queue.Servers, queue.Lambda, queue.Mu);
        var (falling, stay, j) = (default(Moments), 1 / (lambda + servers * mu), high);
        for (; j >= low || (j >= 0 && falling.Probability > Negligible); j--)
        {
            if (j < servers)
                stay = 1 / (lambda + j * mu);
            var leaving = (j >= low ? states[j] + falling : falling)
                .PlusExponential(Math.Clamp(j - servers, 0, arrived) * stay);
            states[j + 1] = leaving * (lambda * stay);
            falling = leaving * (Math.Min(j, servers) * mu * stay);
        }
        (low, high) = (j + 2, high + 1);
        while (states[high].Probability < Negligible)
            high--;
        while (states[low].Probability < Negligible)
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
