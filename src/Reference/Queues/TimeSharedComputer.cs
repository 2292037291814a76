using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using SimOracle.Reference.Chains;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Queues;

/// <summary>Response times in Adiri and Avi-Itzhak's time-shared computer, of which only the mean is known.</summary>
/// <remarks>Each terminal thinks, then waits for its job, which is served round robin. The number of jobs at the ends
/// of slices is a Markov chain; it gives the throughput, and Little's law the response time.</remarks>
/// <param name="Terminals">The number of terminals.</param>
/// <param name="Think">The mean of the exponential thinking time.</param>
/// <param name="Service">The mean of a job's exponential need.</param>
/// <param name="Quantum">The most service in one slice.</param>
/// <param name="Swap">The overhead of every slice.</param>
internal sealed record TimeSharedComputer(int Terminals, double Think, double Service, double Quantum, double Swap)
    : Truth
{
    public int Terminals { get; } = Valid.Between(Terminals, 1, 200, "terminals");

    public double Think { get; } = Valid.Positive(Think, "think");

    public double Service { get; } = Valid.Between(Service, Think / 1e6, Think / 2, "service (beside this think)");

    public double Quantum { get; } = Valid.Between(Quantum, Service / 1000, 1e75, "quantum (beside this service)");

    public double Swap { get; } = Valid.Between(Swap, 0, Think / 2, "swap (beside this think)");

    public override double? Mean
    {
        get
        {
            var slice = Finishes * Service + Swap;
            var idle = EmptyProbability() * Think / Terminals;
            return Terminals * (slice + idle) / Finishes - Think;
        }
    }

    /// <summary>The probability that a slice finishes its job.</summary>
    private double Finishes => NearZero.OneMinusExp(Quantum / Service);

    /// <summary>The probability that a slice ends with no job left.</summary>
    private double EmptyProbability()
    {
        var moves = new double[Terminals + 1, Terminals + 1];
        foreach (var (length, probability, finished) in Slices())
        {
            var wakes = NearZero.OneMinusExp((length + Swap) / Think);
            for (var from = 0; from <= Terminals; from++)
            {
                var jobs = Math.Max(1, from);
                for (var woken = 0; woken <= Terminals - jobs; woken++)
                    moves[from, jobs + woken - finished] += probability * Binomial.PMF(wakes, Terminals - jobs, woken);
            }
        }
        return new TransitionMatrix(moves).Steady[0];
    }

    /// <summary>The law of a slice's service: an atom at the quantum, and Gauss–Legendre nodes below it.</summary>
    private IEnumerable<(double Length, double Probability, int Finished)> Slices()
    {
        yield return (Quantum, 1 - Finishes, 0);
        var range = Math.Min(Quantum, 40 * Service);
        var panels = (int)Math.Ceiling(range * (1 / Service + Math.Sqrt(Terminals) / Think) / 4);
        for (var panel = 0; panel < panels; panel++)
        {
            var rule = new GaussLegendreRule(range * panel / panels, range * (panel + 1) / panels, 20);
            foreach (var (length, weight) in rule.Abscissas.Zip(rule.Weights))
                yield return (length, weight * Math.Exp(-length / Service) / Service, 1);
        }
    }
}
