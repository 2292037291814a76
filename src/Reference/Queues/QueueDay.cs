using MathNet.Numerics.Distributions;

namespace SimOracle.Reference.Queues;

/// <summary>A terminating M/M/1 queue: it opens empty, admits customers for a span of time, and serves them all.
/// </summary>
/// <remarks>Its answers come from uniformisation: a Poisson number of steps, each an arrival or a chance to leave.
/// </remarks>
internal sealed record QueueDay(double Lambda, double Mu, double Open)
{
    private const double MostSteps = 600;

    public double Open { get; } = Valid.Between(
        Open, 0.01 / Lambda, MostSteps / (Valid.Positive(Lambda, "lambda") + Valid.Positive(Mu, "mu")),
        "open (at these rates)");

    private double Steps => (Lambda + Mu) * Open;

    private int LastStep => (int)(Steps + 9 * Math.Sqrt(Steps) + 20);

    private double Up => Lambda / (Lambda + Mu);

    /// <summary>The expectations of a day's total delay, and of its average delay, which is 0 if nobody comes.
    /// </summary>
    /// <remarks>One who finds j present expects to wait j/μ, whoever comes later.</remarks>
    public (double Total, double Average) Delays()
    {
        // By the number arrived, then the number present: the probability, and the expected delays so far in that
        // state.
        var states = Enumerable.Range(0, LastStep + 2).Select(n => new (double P, double Delay)[n + 1]).ToArray();
        states[0][0].P = 1;
        double total = 0, average = 0, up = Up;
        for (var step = 0; step <= LastStep; step++)
        {
            var ends = Poisson.PMF(Steps, step);
            for (var arrived = step; arrived >= 0; arrived--)
            {
                var (row, next, delays) = (states[arrived], states[arrived + 1], 0.0);
                for (var present = 0; present <= arrived; present++)
                {
                    var (p, delay) = row[present];
                    if (p < 1e-30)
                        continue;
                    delays += delay;
                    row[present] = default;
                    Add(ref row[Math.Max(0, present - 1)], 1 - up, p, delay);
                    Add(ref next[present + 1], up, p, delay + p * present / Mu);
                }

                (total, average) = (total + ends * delays, average + ends * delays / Math.Max(1, arrived));
            }
        }

        return (total, average);

        static void Add(ref (double P, double Delay) state, double share, double p, double delay) =>
            state = (state.P + share * p, state.Delay + share * delay);
    }

    /// <summary>The probabilities that the greatest number waiting in a day is 0, 1, 2, and so on.</summary>
    public double[] LongestQueue()
    {
        var law = new List<double>();
        for (var below = 0.0; below < 1 - 1e-11 && law.Count < LastStep; below += law[^1])
            law.Add(Math.Max(0, NeverAbove(law.Count + 1) - below));
        return [.. law];
    }

    private double NeverAbove(int present)
    {
        double[] now = new double[present + 2], next = new double[present + 2];
        now[0] = 1;
        double sum = 0, up = Up;
        for (var step = 0; step <= LastStep; step++, (now, next) = (next, now))
        {
            sum += Poisson.PMF(Steps, step) * now.Sum();
            for (var j = 0; j <= present; j++)
                next[j] = (1 - up) * now[j + 1] + (j == 0 ? (1 - up) * now[0] : up * now[j - 1]);
        }

        return sum;
    }
}
