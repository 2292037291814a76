using MathNet.Numerics.Distributions;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Chains;

/// <summary>The rewards that a finite Markov chain earns, one for each transition.</summary>
internal sealed record MarkovRewards : Truth
{
    private readonly double mean;

    /// <param name="chain">The transition probabilities.</param>
    /// <param name="rewards">What a move from one state to another earns.</param>
    /// <param name="start">The state before the first move, counted from 0; null for a stationary start.</param>
    public MarkovRewards(TransitionMatrix chain, Func<int, int, double> rewards, int? start)
    {
        (Chain, Rewards, Start) = (chain, Dense.Build(chain.Size, rewards), start);

        // Measured from a reward that occurs, so that constant rewards have a variance of exactly 0.
        var origin = Moves(chain.Steady).MaxBy(move => move.Probability).Reward;
        mean = origin + Moves(chain.Steady).Sum(move => move.Probability * (move.Reward - origin));
    }

    public TransitionMatrix Chain { get; }

    public double[,] Rewards { get; }

    public int? Start { get; }

    public override double? Mean => mean;

    public override double? Variance => Moves(Chain.Steady).Sum(m => m.Probability * Math.Pow(m.Reward - mean, 2));

    /// <remarks>With h = Zg from the fundamental matrix, reward − mean + h(to) − h(from) is a martingale difference,
    /// and σ² is its variance.</remarks>
    public override double? Tavc
    {
        get
        {
            var h = Chain.SolvePoisson(Ahead());
            return Chain.States.Sum(i => Chain.Steady[i] * Chain.States.Sum(j =>
                Chain.Probabilities[i, j] * Math.Pow(Rewards[i, j] - mean + h[j] - h[i], 2)));
        }
    }

    public override double? Gamma =>
        Chain.IsPeriodic ? null : 2 * Rows.Dot(Behind(), Chain.SolvePoisson(Chain.SolvePoisson(Ahead())));

    public override bool IsStationary => Start is null;

    /// <summary>A chain whose reward is that of the state it enters, with states counted from 1 as a user
    /// would.</summary>
    public static MarkovRewards OfStates(IReadOnlyList<double> matrix, IReadOnlyList<double>? rewards, int? start)
    {
        var chain = new TransitionMatrix(Dense.Square(matrix, 200, "matrix"));
        Valid.That(rewards is null || rewards.Count == chain.Size,
            $"rewards must have one number for each of the {chain.Size} states, but has {rewards?.Count}.");
        return new(chain, (_, j) => Valid.Finite(rewards?[j] ?? j, "each reward"),
            start is { } state ? Valid.Between(state, 1, chain.Size, "start") - 1 : null);
    }

    /// <remarks>Null if they have not died away after some seconds' work.</remarks>
    public override double[]? Autocovariances(int count)
    {
        var (behind, most) = (Behind(), (int)Math.Min(count, 4e9 / Chain.Size / Chain.Size));
        List<double> head = [Variance!.Value, .. Chain.Powers(Ahead()).Take(most).Select(g => Rows.Dot(behind, g))];
        return head.Count > most && most < count ? null : new Settling(head, 0).Take(count);
    }

    public override double? Distribution(double x) => new DiscreteLaw(Moves(Chain.Steady)).Distribution(x);

    public override double? Quantile(double p) => new DiscreteLaw(Moves(Chain.Steady)).Quantile(p);

    public override double? TransientDistribution(int index, double x) =>
        new DiscreteLaw(Moves(Rows.Of(After(Valid.AtLeast(index, 1, "index") - 1, Start).Law, 0).ToArray()))
            .Distribution(x);

    public override double[] TransientMeans(int length) =>
        new Settling(Start is { } start ? Chain.Powers(Ahead()).Select(g => mean + g[start]) : [], mean).Take(length);

    public override double? MeanOfAverage(int length) =>
        IsStationary ? mean : mean + After(Valid.AtLeast(length, 1, "length"), Start).Mean / length;

    public override double? VarianceOfAverage(int length) =>
        After(Valid.AtLeast(length, 1, "length"), Start).Variance / length / length;

    public override double? StationaryVarianceOfAverage(int length) =>
        After(Valid.AtLeast(length, 1, "length"), null).Variance / length / length;

    /// <summary>Squares that differ only by the rounding of the mean are taken as constant.</summary>
    internal override DerivedSeries? Squares() =>
        Derived(reward => (reward - mean) * (reward - mean)) is { } squares
        && squares.Variance > 1e-20 * Variance * Variance
            ? squares
            : null;

    internal override DerivedSeries? Indicators(double p)
    {
        var quantile = Quantile(p);
        return Derived(reward => reward <= quantile ? 1 : 0);
    }

    internal override DerivedSeries? NormalScores()
    {
        var (scores, below) = (new Dictionary<double, double>(), 0.0);
        foreach (var tied in Moves(Chain.Steady).GroupBy(move => move.Reward).OrderBy(tied => tied.Key))
        {
            var share = tied.Sum(move => move.Probability);
            scores[tied.Key] = Normal.InvCDF(0, 1, Math.Clamp(below + share / 2, 1e-300, 1 - 1e-16));
            below += share;
        }

        return Derived(reward => scores[reward]);
    }

    private DerivedSeries? Derived(Func<double, double> function) =>
        DerivedSeries.Of(new MarkovRewards(Chain, (i, j) => function(Rewards[i, j]), start: null));

    private IEnumerable<(double Reward, double Probability)> Moves(double[] law) =>
        from i in Chain.States from j in Chain.States select (Rewards[i, j], law[i] * Chain.Probabilities[i, j]);

    /// <summary>g: the expected excess of the next reward, from each state.</summary>
    private double[] Ahead() => [.. Chain.States.Select(i => Chain.States.Sum(j => Excess(i, j, 1)))];

    /// <summary>E[the excess of the last reward; the chain is now in each state].</summary>
    private double[] Behind() =>
        [.. Chain.States.Select(j => Chain.States.Sum(i => Chain.Steady[i] * Excess(i, j, 1)))];

    private double Excess(int i, int j, int power) => Chain.Probabilities[i, j] * Math.Pow(Rewards[i, j] - mean, power);

    /// <summary>Takes any number of steps by repeated squaring, which needs no settling and so suits periodic
    /// chains.</summary>
    private Passage After(int steps, int? start)
    {
        var size = Chain.Size;
        var now = new Passage(new double[1, size], new double[1, size], new double[1, size]);
        for (var i = 0; i < size; i++)
            now.Law[0, i] = start is null ? Chain.Steady[i] : i == start ? 1 : 0;
        var stride = new Passage(
            Chain.Probabilities, Dense.Build(size, (i, j) => Excess(i, j, 1)),
            Dense.Build(size, (i, j) => Excess(i, j, 2)));
        for (; steps > size; steps /= 2, stride = stride.Then(stride))
            now = steps % 2 == 1 ? now.Then(stride) : now;
        for (; steps > 0; steps--)
            now = now.Then(stride);
        return now;
    }

    /// <summary>For each first and last state: the probability, and the first two moments of the summed
    /// excess.</summary>
    private sealed record Passage(double[,] Law, double[,] First, double[,] Second)
    {
        public double Mean => Rows.Of(First, 0).ToArray().Sum();

        public double Variance => Math.Max(0, Rows.Of(Second, 0).ToArray().Sum() - Mean * Mean);

        public Passage Then(Passage next) => new(
            TransitionMatrix.Normalise(Dense.Product(Law, next.Law)),
            Dense.AddProduct(Dense.Product(Law, next.First), 1, First, next.Law),
            Dense.AddProduct(
                Dense.AddProduct(Dense.Product(Law, next.Second), 2, First, next.First), 1, Second, next.Law));
    }
}
