using System.Runtime.ExceptionServices;

namespace SimOracle.Harness.Studies;

/// <summary>Deals a shard's blocks to the threads and adds up what they return. All trials go through here.</summary>
internal sealed class TrialLoop
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(100);

    private readonly StudyPlan plan;
    private readonly StudyState start;
    private readonly Tally[] tallies;
    private readonly Lock adding = new();

    // Blocks are added in order, so that a checkpoint needs only a count to say which are done.
    private readonly Dictionary<long, (int Scenario, Tally[] Tallies)> waiting = [];
    private long dealt, done;
    private ExceptionDispatchInfo? fault;

    private TrialLoop(StudyPlan plan, StudyState start)
    {
        (this.plan, this.start, tallies) = (plan, start, [.. start.Tallies]);
        dealt = done = start.Done;
    }

    /// <summary>Carries a state on to the end of its shard. <paramref name="report"/> sees it ten times a second
    /// on the calling thread, and may throw to stop the work.</summary>
    public static StudyState Run(StudyPlan plan, StudyState start, Action<StudyState>? report = null)
    {
        var loop = new TrialLoop(plan, start);
        using var stop = new CancellationTokenSource();
        var left = start.Shard.Share(plan.Blocks) - start.Done;
        var workers = Enumerable.Range(0, (int)Math.Min(plan.Study.Threads, left))
            .Select(_ => new Thread(() => loop.Work(stop)) { IsBackground = true })
            .ToList();
        workers.ForEach(worker => worker.Start());
        try
        {
            foreach (var worker in workers)
            {
                while (!worker.Join(ReportEvery))
                    report?.Invoke(loop.Snapshot());
            }
        }
        finally
        {
            stop.Cancel();
            workers.ForEach(worker => worker.Join());
        }
        loop.fault?.Throw();
        return loop.Snapshot();
    }

    private void Work(CancellationTokenSource stop)
    {
        try
        {
            BlockRunner? runner = null;
            for (long own; (own = Interlocked.Increment(ref dealt) - 1) < start.Shard.Share(plan.Blocks);)
            {
                var (scenario, first, last) = plan.Locate(start.Shard.Block(own));
                if (runner?.Scenario != scenario)
                    runner = new(plan, scenario);
                Add(own, scenario, runner.Run(first, last, stop.Token));
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
        }
    }

    private void Add(long own, int scenario, Tally[] block)
    {
        lock (adding)
        {
            waiting[own] = (scenario, block);
            for (; waiting.Remove(done, out var next); done++)
            {
                for (var i = 0; i < next.Tallies.Length; i++)
                    tallies[next.Scenario * next.Tallies.Length + i] += next.Tallies[i];
            }
        }
    }

    private StudyState Snapshot()
    {
        lock (adding)
            return start with { Done = done, Tallies = [.. tallies] };
    }
}
