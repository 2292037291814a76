using SimOracle.Harness.Candidates;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Workers;
using static System.FormattableString;

namespace SimOracle.Harness.Shapes;

/// <summary>A run that the estimator lengthens as it sees fit.</summary>
internal sealed record GrowingRun(StoppingRule Rule) : Shape
{
    public override string Noun => "a source";

    public override Given? Flag => Given.Source;

    public override DataForm Form => DataForm.Source;

    public override StoppingRule Stopping => Rule;

    public override Response Send(Function function, Sample sample, double level)
    {
        var meter = new Meter(sample, Rule.Cap);
        try
        {
            var numbers = function.Call(new(meter.Draw, Rule.Precision.Value, level));
            return meter.Drawn == 0
                ? throw new CandidateException(Fault.Impossible, "it answered without drawing a value")
                : new(new(sample.First(meter.Drawn), 1), numbers) { Used = (meter.Drawn, meter.RanOut) };
        }
        catch (CandidateException failure) when (failure.Fault == Fault.Refused && meter.Denial is { } denial)
        {
            throw new CandidateException(Fault.Refused, denial);
        }
    }

    /// <summary>Hands out a run's values in order, and counts them. A draw is met in full or not at all.</summary>
    private sealed class Meter(Sample run, int cap)
    {
        public int Drawn { get; private set; }

        public bool RanOut { get; private set; }

        /// <summary>Why the last draw was not met.</summary>
        public string? Denial { get; private set; }

        public double[]? Draw(double count)
        {
            if (!(count >= 0 && double.IsInteger(count)))
                return Deny($"draw needs a whole number of values, not {count}");
            var values = Drawn + count <= cap ? run.First(Drawn + (int)count) : [];
            if (values.Length < Drawn + count)
            {
                RanOut = true;
                return Drawn + count > cap
                    ? Deny($"it wanted {Drawn + count} values, and the cap is {cap} (--cap)")
                    : Deny($"it wanted {Drawn + count} values, and the data ends at {values.Length}");
            }

            var drawn = values[Drawn..].ToArray();
            (Drawn, Denial) = (values.Length, null);
            return drawn;
        }

        private double[]? Deny(FormattableString reason)
        {
            Denial = Invariant(reason);
            return null;
        }
    }
}
