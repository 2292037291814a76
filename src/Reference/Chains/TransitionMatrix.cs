using MathNet.Numerics.LinearAlgebra;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Chains;

/// <summary>A stochastic matrix with one closed class of states. It may be periodic, and have transient
/// states.</summary>
internal sealed class TransitionMatrix
{
    /// <summary>Takes over <paramref name="probabilities"/>, and makes each row add up to 1 exactly.</summary>
    public TransitionMatrix(double[,] probabilities)
    {
        Probabilities = probabilities;
        for (var i = 0; i < Size; i++)
        {
            var row = Rows.Of(probabilities, i).ToArray();
            Valid.That(row.Min() >= 0, $"Row {i + 1} of the matrix has the negative probability {row.Min()}.");
            Valid.That(Math.Abs(row.Sum() - 1) <= 1e-9,
                $"Each row of the matrix must add up to 1 within 1e-9, but row {i + 1} adds up to {row.Sum():G12}.");
        }
        Normalise(probabilities);
        var anchor = RecurrentState();
        Steady = SteadyState(anchor);
        Mode = Array.IndexOf(Steady, Steady.Max());
    }

    public double[,] Probabilities { get; }

    public int Size => Probabilities.GetLength(0);

    /// <summary>The stationary distribution π, with the same bits on every machine.</summary>
    public double[] Steady { get; }

    /// <summary>The most likely state.</summary>
    public int Mode { get; }

    /// <summary>Whether the lengths of all the closed class's loops share a factor.</summary>
    public bool IsPeriodic
    {
        get
        {
            var depth = Distances(Mode, (i, j) => Probabilities[i, j] > 0);
            var slacks = from i in States
                         from j in States
                         where depth[i] >= 0 && Probabilities[i, j] > 0
                         select (long)(depth[i] + 1 - depth[j]);
            return slacks.Aggregate(0L, MathNet.Numerics.Euclid.GreatestCommonDivisor) > 1;
        }
    }

    public IEnumerable<int> States => Enumerable.Range(0, Size);

    /// <summary>Rescales each row to add up to 1, and returns the matrix.</summary>
    public static double[,] Normalise(double[,] matrix)
    {
        for (var i = 0; i < matrix.GetLength(0); i++)
        {
            var total = Rows.Of(matrix, i).ToArray().Sum();
            foreach (ref var entry in Rows.Of(matrix, i))
                entry = entry > 1e-100 ? entry / total : 0;
        }
        return matrix;
    }

    /// <summary>Zg for the fundamental matrix Z and a g with mean 0: the h with (I − P)h = g and mean 0.</summary>
    /// <remarks>Pins h at one state and builds the diagonal from the other entries, so that a sticky chain loses no
    /// digits to 1 − Pᵢᵢ.</remarks>
    public double[] SolvePoisson(double[] g)
    {
        var system = Matrix<double>.Build.Dense(Size, Size, (i, j) =>
            i == Mode ? (i == j ? 1 : 0)
            : i == j ? States.Where(k => k != i).Sum(k => Probabilities[i, k])
            : -Probabilities[i, j]);
        return Centre(system.Solve(Vector<double>.Build.Dense(Size, i => i == Mode ? 0 : g[i])).ToArray());
    }

    /// <summary>g, Pg, P²g, … for a g with mean 0, until they vanish.</summary>
    public IEnumerable<double[]> Powers(double[] g)
    {
        var floor = 1e-30 * g.Max(Math.Abs);
        while (g.Max(Math.Abs) > floor)
        {
            yield return g;
            var next = new double[Size];
            for (var i = 0; i < Size; i++)
                next[i] = Rows.Dot(Rows.Of(Probabilities, i), g);
            g = Centre(next);
        }
    }

    private double[] Centre(double[] values)
    {
        var mean = Rows.Dot(Steady, values);
        return Array.ConvertAll(values, value => value - mean);
    }

    /// <summary>A state that every state can reach.</summary>
    private int RecurrentState()
    {
        for (var state = 0; ;)
        {
            var from = Distances(state, (i, j) => Probabilities[i, j] > 0);
            var to = Distances(state, (i, j) => Probabilities[j, i] > 0);
            var stranded = Array.IndexOf(to, -1);
            if (stranded < 0)
                return state;
            var onward = States.FirstOrDefault(j => from[j] >= 0 && to[j] < 0, -1);
            Valid.That(onward >= 0,
                $"The matrix has no single steady state: link states {state + 1} and {stranded + 1}, or drop one.");
            state = onward;
        }
    }

    /// <summary>The least number of steps to each state; −1 where there is no way.</summary>
    private int[] Distances(int start, Func<int, int, bool> leads)
    {
        int[] distances = [.. States.Select(i => i == start ? 0 : -1)];
        for (var queue = new Queue<int>([start]); queue.TryDequeue(out var i);)
        {
            foreach (var j in States.Where(j => distances[j] < 0 && leads(i, j)))
            {
                distances[j] = distances[i] + 1;
                queue.Enqueue(j);
            }
        }
        return distances;
    }

    /// <summary>The elimination of Grassmann, Taksar and Heyman, which never subtracts.</summary>
    private double[] SteadyState(int anchor)
    {
        var a = Dense.Build(Size, (i, j) => Probabilities[Swapped(i), Swapped(j)]);
        for (var k = Size - 1; k > 0; k--)
        {
            var leaving = Math.Max(1e-280, Rows.Of(a, k)[..k].ToArray().Sum());
            for (var i = 0; i < k; i++)
                Rows.AddScaled(Rows.Of(a, i), a[i, k] /= leaving, Rows.Of(a, k)[..k]);
        }
        double[] steady = [1, .. new double[Size - 1]];
        for (var k = 1; k < Size; k++)
        {
            steady[k] = Enumerable.Range(0, k).Sum(i => steady[i] * a[i, k]);
            var total = steady.Sum();
            steady = Array.ConvertAll(steady, p => p / total);
        }
        return [.. States.Select(i => steady[Swapped(i)])];

        int Swapped(int i) => i == 0 ? anchor : i == anchor ? 0 : i;
    }
}
