using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Sequential;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Procedures that choose the length of one run. A study's length does not bind them.</summary>
internal static class SequentialEntries
{
    private static readonly Key[] Keys = [.. CommonKeys.Precisions, new("cap", "1000000", "the most values")];

    public static Family<Method> Family { get; } = new("Sequential",
    [
        new("law-carson", "Lengthens the run until 400 batch means are weakly correlated, and reports from 40.", Keys,
            s => OnSource(new LawCarson(s.ReadPrecision(), s.Integer("cap")))),
        new("sequential-heidelberger-welch", "Deletes the transient, and lengthens the run for a spectral interval.",
            Keys,
            s => OnSource(new HeidelbergerWelchControl(s.ReadPrecision(), s.Integer("cap")))),
        new("sequential-skart", "Lengthens the run for a skewness-adjusted interval.", Keys,
            s => OnSource(new SequentialSkewnessAdjusted(s.ReadPrecision(), s.Integer("cap")))),
        new("asap3", "Lengthens the batches until they look normal, and allows for their correlation.", Keys,
            s => OnSource(new Asap3(s.ReadPrecision(), s.Integer("cap")))),
        new("sbatch", "Spaces the batches until they look independent and normal.", Keys,
            s => OnSource(new SBatch(s.ReadPrecision(), s.Integer("cap")))),
        new("wassp", "Estimates the spectrum of the batch means by wavelets.", Keys,
            s => OnSource(new Wassp(s.ReadPrecision(), s.Integer("cap")))),
        new("sequential-fishman", "Doubles the run until some batch size passes von Neumann's test.", Keys,
            s => OnSource(new DoublingControl(new FishmanBatchMeans(), 1024, s.ReadPrecision(), s.Integer("cap")))),
        new("sequential-kleijnen", "Doubles the run until at least 100 batches pass that test.", Keys,
            s => OnSource(new DoublingControl(new KleijnenBatchMeans(), 800, s.ReadPrecision(), s.Integer("cap")))),
        new("sequential-regenerative", "Adds cycles until the regenerative interval is precise enough.", Keys,
            s =>
            {
                var rule = new RegenerativeStopping(s.ReadPrecision(), s.Integer("cap"));
                return new IntervalMethod(new GrowingCycles(StoppingRule.Of(rule)), (sample, level) =>
                    IntervalAnswer.From(rule.Run(sample, level)));
            }),
    ]);

    private static IntervalMethod OnSource(RunLengthControl control) => new(
        new GrowingRun(StoppingRule.Of(control)), (sample, level) => IntervalAnswer.From(control.Run(sample, level)));
}
