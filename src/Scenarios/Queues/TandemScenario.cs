using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Reference.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Each customer's delays at two stationary M/M/1 stations in series.</summary>
/// <remarks>By Burke's theorem the second station is an M/M/1 queue too. By Reich's, a customer's times at the two
/// are independent exponentials, which gives the exact start. Finding both stations empty starts a cycle.</remarks>
internal sealed class TandemScenario(MM1 first, MM1 second) : Scenario
{
    private const int Arrivals = 0, FirstServices = 1, Start = 2, SecondServices = 3, Chunk = 512;

    public override Truth Truth { get; } = new SeveralOutputs([first, second], AreIndependent: false);

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        Span<double> one = run.Output(0), two = run.Output(1), gaps = stackalloc double[Chunk];
        var starts = run.CycleStarts;
        random.Open(FirstServices).Exponentials(one, 1 / first.Mu);
        random.Open(SecondServices).Exponentials(two, 1 / second.Mu);
        var (arrivals, start) = (random.Open(Arrivals), random.Open(Start));

        // When the last customer leaves each station, counted from their arrival.
        var leavesOne = start.Exponential() / first.DrainRate;
        var leavesTwo = leavesOne + start.Exponential() / second.DrainRate;
        for (var i = 0; i < one.Length; i++)
        {
            if (i % Chunk == 0)
                arrivals.Exponentials(gaps[..Math.Min(Chunk, one.Length - i)], 1 / first.Lambda);
            var gap = gaps[i % Chunk];
            if (!starts.IsEmpty)
                starts[i] = gap >= leavesTwo;
            var delayOne = double.MaxNative(leavesOne - gap, 0);
            leavesOne = delayOne + one[i];
            var delayTwo = double.MaxNative(leavesTwo - (gap + leavesOne), 0);
            leavesTwo = delayTwo + (leavesOne + two[i]);
            (one[i], two[i]) = (delayOne, delayTwo);
        }
    }
}
