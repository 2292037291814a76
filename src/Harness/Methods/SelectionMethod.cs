using SimOracle.Estimators.Selection;

namespace SimOracle.Harness.Methods;

/// <summary>A method that keeps one system or a subset, at the level as its P*. It is correct if it keeps one whose
/// true mean is the best.</summary>
internal sealed record SelectionMethod(Func<Sample, double, Choice> Choose, bool SmallestIsBest) : Method(Input.Systems)
{
    public override Scorer Bind(Goal goal)
    {
        var merits = Array.ConvertAll(goal.KnownMeans(), mean => SmallestIsBest ? -mean : mean);
        double[] leads = [.. merits.Select((merit, i) => merit - merits.Where((_, j) => j != i).Max())];
        return (sample, level, scores) =>
        {
            var choice = Choose(sample, level);
            scores.Flag(Score.Correct, choice.Kept.Any(system => leads[system] >= 0));
            scores[Score.SubsetSize] = choice.Kept.Count;
            scores[Score.Used] = choice.Used;
            if (choice.Leads.Count > 0)
                scores.Flag(Score.Covered, choice.Leads.Zip(leads).All(pair => pair.First.Covers(pair.Second)));
        };
    }
}
