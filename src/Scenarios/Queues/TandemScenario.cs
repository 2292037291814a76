using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Each customer's delays at two M/M/1 stations in series, apart or added. Both are stationary, or both start
/// empty.</summary>
/// <remarks>By Burke's theorem the second station is an M/M/1 queue too. By Reich's, a customer's times at the two are
/// independent exponentials, which gives the exact start. Finding both stations empty starts a cycle.</remarks>
internal sealed class TandemScenario(MM1 first, MM1 second, bool added = false) : Scenario
{
    private const int Arrivals = 0, FirstServices = 1, Start = 2, SecondServices = 3, Chunk = 512;

    public override Truth Truth { get; } = added
        ? new MeanOnly(first.Mean!.Value + second.Mean!.Value, first.IsStationary)
        : new SeveralOutputs([first, first.IsStationary ? second : new SameSteadyState(second)], AreIndependent: false);

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        Span<double> one = run.Output(0), gaps = stackalloc double[Chunk], services = stackalloc double[Chunk];
        var two = added ? default : run.Output(1);
        var starts = run.CycleStarts;
        random.Open(FirstServices).Exponentials(one, 1 / first.Mu);
        var (arrivals, secondServices, start) =
            (random.Open(Arrivals), random.Open(SecondServices), random.Open(Start));

        // When the last customer leaves each station, counted from their arrival.
        var leavesOne = first.IsStationary ? start.Exponential() / first.DrainRate : 0;
        var leavesTwo = first.IsStationary ? leavesOne + start.Exponential() / second.DrainRate : 0;
        for (var i = 0; i < one.Length; i++)
        {
            if (i % Chunk == 0)
            {
                var count = Math.Min(Chunk, one.Length - i);
                arrivals.Exponentials(gaps[..count], 1 / first.Lambda);
                secondServices.Exponentials(services[..count], 1 / second.Mu);
            }

            var gap = gaps[i % Chunk];
            if (!starts.IsEmpty)
                starts[i] = gap >= leavesTwo;
            var delayOne = double.MaxNative(leavesOne - gap, 0);
            leavesOne = delayOne + one[i];
            var delayTwo = double.MaxNative(leavesTwo - (gap + leavesOne), 0);
            leavesTwo = delayTwo + (leavesOne + services[i % Chunk]);
            if (added)
                one[i] = delayOne + delayTwo;
            else
                (one[i], two[i]) = (delayOne, delayTwo);
        }
    }
}
