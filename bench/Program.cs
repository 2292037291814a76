using BenchmarkDotNet.Running;
using SimOracle.Bench;
using SimOracle.Formats.Documents;

var suites = new Dictionary<string, Func<Block[]>>
{
    ["speed"] = Speed.Measure,
    ["peers"] = Peers.Measure,
    ["commands"] = Commands.Measure,
    ["scaling"] = Scaling.Measure,
    ["false-alarms"] = FalseAlarms.Measure,
};
if (args is ["kernels"])
    return BenchmarkRunner.Run<Kernels>().HasCriticalValidationErrors ? 1 : 0;
if (args.Length == 0 || !args.All(suites.ContainsKey))
{
    Console.Error.WriteLine($"Name kernels, or any of: {string.Join(", ", suites.Keys)}.");
    return 2;
}
foreach (var name in args)
    Console.WriteLine(DocumentWriter.Render(new(name, suites[name]()), DocumentFormat.Markdown));
return 0;
