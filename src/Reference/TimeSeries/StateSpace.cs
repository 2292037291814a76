using MathNet.Numerics.LinearAlgebra;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>The stationary Gaussian vector process xₜ = F·xₜ₋₁ + εₜ, with Cov(ε) = Q.</summary>
internal sealed class StateSpace
{
    /// <param name="transition">F.</param>
    /// <param name="noise">Q.</param>
    /// <param name="unstable">What to say if F has an eigenvalue on or outside the unit circle.</param>
    public StateSpace(double[,] transition, double[,] noise, string unstable)
    {
        (Transition, Noise, Covariance) = (transition, noise, (double[,])noise.Clone());

        // P = ΣFᵏQF′ᵏ, doubling the number of terms each time. Powers that first grow large would
        // leave it few digits, and can round a repeated unit root away, so they are refused too.
        var power = transition;
        for (var doublings = 0; !(Dense.SumOfSquares(power) < 1e-40); doublings++)
        {
            Valid.That(doublings < 32 && Dense.SumOfSquares(power) < 1e8, $"{unstable}");
            Dense.AddProduct(Covariance, 1, Dense.Product(power, Covariance), Dense.Transpose(power));
            power = Dense.Product(power, power);
        }

        // The relative error of P is about 2⁻⁵² times its ratio to Q.
        Valid.That(Math.Sqrt(Dense.SumOfSquares(Covariance) / Dense.SumOfSquares(noise)) <= 1e9, $"{unstable}");
    }

    public double[,] Transition { get; }

    public double[,] Noise { get; }

    /// <summary>The steady-state covariance P, with the same bits on every machine.</summary>
    public double[,] Covariance { get; }

    public int Size => Transition.GetLength(0);

    /// <summary>(I − F)⁻¹.</summary>
    private Matrix<double> Response =>
        Matrix<double>.Build.Dense(Size, Size, (i, j) => (i == j ? 1 : 0) - Transition[i, j]).Inverse();

    /// <summary>An entry of (I − F)⁻¹Q(I − F′)⁻¹.</summary>
    public double LongRunCovariance(int i, int j) =>
        Response.Row(i) * Matrix<double>.Build.DenseOfArray(Noise) * Response.Row(j);

    /// <summary>2Σk·(FᵏP)ᵢᵢ = 2((I − F)⁻²FP)ᵢᵢ.</summary>
    public double Gamma(int i) =>
        2 * (Response.Power(2) * Matrix<double>.Build.DenseOfArray(Dense.Product(Transition, Covariance)))[i, i];

    /// <summary>(FᵏP)ᵢᵢ for k = 0, 1, …, until they vanish.</summary>
    public IEnumerable<double> Autocovariances(int i)
    {
        var entries = (from row in Enumerable.Range(0, Size)
                       from column in Enumerable.Range(0, Size)
                       where Transition[row, column] != 0
                       select (row, column, Transition[row, column])).ToArray();
        var (now, next) = (Rows.Of(Covariance, i).ToArray(), new double[Size]);
        for (var floor = 1e-100 * now[i]; now.Max(Math.Abs) > floor; (now, next) = (next, now))
        {
            yield return now[i];
            Array.Clear(next);
            foreach (var (row, column, entry) in entries)
                next[row] += entry * now[column];
        }
    }
}
