using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Quadratic;

/// <summary>The weight w(u) of a lag window, for 0 ≤ u &lt; 1.</summary>
public enum WindowShape
{
    /// <summary>1 − u.</summary>
    Bartlett,

    /// <summary>1 − 6u² + 6u³ up to ½, then 2(1−u)³.</summary>
    Parzen,

    /// <summary>(1 + cos πu)/2.</summary>
    TukeyHanning,

    /// <summary>1 up to ½, then 2(1−u).</summary>
    FlatTop,

    /// <summary>3(sin y/y − cos y)/y² with y = 6πu/5, at every u.</summary>
    QuadraticSpectral,

    /// <summary>1, up to and at u = 1.</summary>
    Truncated,
}

/// <summary>A lag-window estimator: Σ w(|j|/m)·R̂ⱼ over |j| &lt; m, where R̂ⱼ has divisor n.</summary>
/// <param name="Size">The window's width m.</param>
/// <param name="Window">The weight w.</param>
public sealed record SpectralForm(int Size, WindowShape Window = WindowShape.Bartlett) : QuadraticForm
{
    /// <summary>The window's width m.</summary>
    public int Size { get; } = Valid.AtLeast(Size, 1, "size");

    /// <inheritdoc/>
    public override bool CanBeNegative =>
        Window is WindowShape.TukeyHanning or WindowShape.FlatTop or WindowShape.Truncated;

    /// <inheritdoc/>
    public override long LeastLength => Math.Max(2, Size);

    /// <summary>Q = CWC/n, where C subtracts the mean and Wᵢⱼ is the weight of lag |i − j|.</summary>
    internal override void AddTo(double[,] matrix, double weight)
    {
        var n = matrix.GetLength(0);
        var centring = Dense.Build(n, (i, j) => (i == j ? 1 : 0) - 1.0 / n);
        var weights = Dense.Build(n, (i, j) => Weight(Math.Abs(i - j)));
        Dense.AddProduct(matrix, weight / n, centring, Dense.Product(weights, centring));
    }

    internal override double Expectation(StationaryRun run)
    {
        var n = run.Length;
        var lags = Window == WindowShape.QuadraticSpectral ? n : Math.Min(n, Size + 1);
        return Enumerable.Range(0, lags).Sum(lag => (lag == 0 ? 1 : 2) * Weight(lag) * (n - lag) / n
            * (run.Covariance(lag) - 2 * run.CovarianceOfMeans(0, n - lag, n) + run.VarianceOfMean(n)));
    }

    private static double QuadraticSpectral(double y) =>
        y < 0.01 ? 1 - y * y / 10 + Math.Pow(y, 4) / 280 : 3 * (Math.Sin(y) - y * Math.Cos(y)) / (y * y * y);

    private double Weight(int lag) => ((double)lag / Size, Window) switch
    {
        (var u, WindowShape.QuadraticSpectral) => QuadraticSpectral(6 * Math.PI * u / 5),
        ( <= 1, WindowShape.Truncated) => 1,
        ( >= 1, _) => 0,
        (var u, WindowShape.Bartlett) => 1 - u,
        (var u, WindowShape.Parzen) => u <= 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * Math.Pow(1 - u, 3),
        (var u, WindowShape.TukeyHanning) => (1 + double.CosPi(u)) / 2,
        (var u, WindowShape.FlatTop) => Math.Min(1, 2 * (1 - u)),
        _ => throw new ArgumentException($"There is no lag window {Window}."),
    };
}
