using SimOracle.Estimators.Parametric;
using SimOracle.Estimators.Spectral;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Specs;
using SimOracle.Reference.Quadratic;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Estimators of the spectrum at frequency zero.</summary>
internal static class SpectralEntries
{
    public static Family<Method> Family { get; } = new("Spectral and parametric",
    [
        SingleRun.Quadratic("spectral", "A weighted sum of the autocovariances, up to the lag given as the size.",
            [CommonKeys.Choice("window", Window.Bartlett, "the weights"), .. CommonKeys.Batches()],
            s =>
            {
                var window = new LagWindow(s.Member<Window>("window"), s.ReadBatching());
                return (window, n => new SpectralForm(window.Batching.For(n).Size, s.Member<WindowShape>("window")));
            }),
        SingleRun.Tavc("heidelberger-welch", "The log periodogram, extrapolated to frequency zero.",
            [new("points", "25", "the points fitted"), new("degree", "2", "the polynomial's degree")],
            s => new HeidelbergerWelch(s.Integer("points"), s.Integer("degree"))),
        SingleRun.Tavc("initial-sequence", "Geyer's sum of autocovariances, while their pairs stay positive.",
            [CommonKeys.Choice("shape", SequenceShape.Monotone, "what is imposed on the pairs")],
            s => new InitialSequence(s.Member<SequenceShape>("shape"))),
        SingleRun.Tavc("autoregressive", "The TAVC of a fitted autoregression.",
            [
                CommonKeys.Choice("order", OrderRule.Aic, "how the order is chosen"),
                new("max-order", null, "the highest order tried; by default 10·log10 of the length"),
            ],
            s => new Autoregressive(s.Member<OrderRule>("order"), s.Has("max-order") ? s.Integer("max-order") : null)),
        SingleRun.Tavc("arma", "The TAVC of a fitted autoregressive moving-average model.",
            [new("max-ar", "3", "the highest autoregressive order"),
                new("max-ma", "2", "the highest moving-average order")],
            s => new FittedArma(s.Integer("max-ar"), s.Integer("max-ma"))),
    ]);
}
