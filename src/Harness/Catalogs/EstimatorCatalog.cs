using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Catalogs;

/// <summary>The built-in estimators.</summary>
internal static class EstimatorCatalog
{
    private static readonly Key[] BatchKeys =
    [
        new("batches", null, "the number of batches"),
        new("size", null, "the values in a batch; by default the square root of the length"),
    ];

    public static Catalog<Method> All { get; } = new("estimator",
    [
        new("Batch means",
        [
            new("iid", "The t interval, which ignores correlation.", [], _ => Tavc(new Iid())),
            new("batch-means", "The spread of the means of adjacent batches.", BatchKeys,
                s => Tavc(new BatchMeans(Batches(s)))),
            new("overlapping-batch-means", "The spread of the means of all windows.", BatchKeys,
                s => Tavc(new OverlappingBatchMeans(Batches(s)))),
        ]),
    ]);

    private static IntervalMethod Tavc(ITavcEstimator estimator) =>
        new(Input.Series, (sample, level) => IntervalAnswer.From(estimator.Estimate(sample.Series), level))
        {
            AveragesWholeRun = true,
        };

    private static Batching Batches(Settings s)
    {
        s.AtMostOne("batches", "size");
        return s.Has("batches") ? Batching.Count(s.Integer("batches"))
            : s.Has("size") ? Batching.Size(s.Integer("size"))
            : Batching.SquareRoot;
    }
}
