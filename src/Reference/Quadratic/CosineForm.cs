namespace SimOracle.Reference.Quadratic;

/// <summary>Equal-weighted cosines: the mean of Λⱼ² over j = 1 to ν, where Λⱼ = √(2/n)·Σₜxₜcos(πj(t−½)/n).</summary>
/// <param name="Count">ν.</param>
internal sealed record CosineForm(int Count) : QuadraticForm
{
    public override long LeastLength => Count + 1L;

    internal override void AddTo(double[,] matrix, double weight)
    {
        var n = matrix.GetLength(0);
        for (var j = 1; j <= Count; j++)
            AddSquare(matrix, 2 * weight / n / Count,
                [.. Enumerable.Range(0, n).Select(t => double.CosPi(j * (t + 0.5) / n))]);
    }

    /// <summary>With D(k) = Σⱼcos(πjk/n), entry (s, t) of Q is (D(s − t) + D(s + t − 1))/(nν). Along a diagonal the
    /// second
    /// term runs over every other k from lag + 1 to 2n − lag − 1.</summary>
    internal override double Expectation(StationaryRun run)
    {
        var n = run.Length;
        double Dirichlet(int k) =>
            k == 0 ? Count : double.SinPi((Count + 0.5) * k / n) / (2 * double.SinPi(0.5 * k / n)) - 0.5;
        double sum = 0, alongDiagonal = 0, alongNext = 0;
        for (var lag = n - 1; lag >= 0; lag--)
        {
            // D is symmetric about n, so each step inward adds the same term at both ends.
            (alongDiagonal, alongNext) = (alongNext + (lag == n - 1 ? 1 : 2) * Dirichlet(lag + 1), alongDiagonal);
            sum += (lag == 0 ? 1 : 2) * run.Covariance(lag) * ((n - lag) * Dirichlet(lag) + alongDiagonal);
        }

        return sum / n / Count;
    }
}
