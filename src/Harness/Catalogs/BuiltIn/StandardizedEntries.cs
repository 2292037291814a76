using SimOracle.Estimators.Batched;
using SimOracle.Estimators.StandardizedSeries;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Specs;
using SimOracle.Reference.Quadratic;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Standardized time series. Their bias is several times that of batch means, so their batches are longer
/// by default.</summary>
internal static class StandardizedEntries
{
    private static readonly Key[] BatchKeys = CommonKeys.Batches("two-thirds");

    public static Family<Method> Family { get; } = new("Standardized time series",
    [
        SingleRun.Quadratic("area", "The squared area under each batch's standardized series.",
            [.. BatchKeys, CommonKeys.Choice("weight", AreaWeight.Constant, "the weight"), CommonKeys.Overlap],
            s =>
            {
                var area = new Area(s.ReadBatching(), s.Member<AreaWeight>("weight"), s.Overlaps());
                var shape = s.Choice(
                    "weight", ("constant", AreaShape.F0), ("quadratic", AreaShape.F2), ("cosine", AreaShape.Cosine));
                return (area, n => Form(area.Batching, n, size => new AreaForm(size, shape, area.Overlapping)));
            }).Batched("weight=quadratic", "weight=cosine", "overlap=yes"),
        SingleRun.Quadratic("cramer-von-mises", "The area under the square of each batch's standardized series.",
            [.. BatchKeys, CommonKeys.Choice("weight", CramerVonMisesWeight.Constant, "the weight"),
                CommonKeys.Overlap],
            s =>
            {
                var squares =
                    new CramerVonMises(s.ReadBatching(), s.Member<CramerVonMisesWeight>("weight"), s.Overlaps());
                var shape =
                    s.Choice("weight", ("constant", CramerVonMisesShape.G0), ("quadratic", CramerVonMisesShape.G2));
                return (squares, n =>
                    Form(squares.Batching, n, size => new CramerVonMisesForm(size, shape, squares.Overlapping)));
            }).Batched("weight=quadratic"),
        SingleRun.Tavc("standardized-maximum", "The peak of each batch's standardized series.",
            [.. BatchKeys, new("pooled", "no", "whether it is pooled with batch means: yes or no")],
            s => new StandardizedMaximum(s.ReadBatching(), s.IsYes("pooled"))),
        SingleRun.Quadratic("area-batch-means", "Area pooled with batch means.", BatchKeys,
            s =>
            {
                var pooled = new AreaWithBatchMeans(s.ReadBatching());
                return (pooled, n =>
                    new AreaBatchMeansForm((AreaForm)Form(pooled.Batching, n, size => new AreaForm(size))));
            }).Batched(),
    ]);

    private static StandardizedForm Form(Batching batching, int length, Func<int, StandardizedForm> ofSize)
    {
        var (count, size) = batching.For(length, leastCount: 1, leastSize: 2);
        return ofSize(size) with { Batches = count };
    }
}
