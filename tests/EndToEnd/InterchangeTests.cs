using System.Xml.Linq;
using SimOracle.Formats.Views;
using SimOracle.Harness.Checks.Gates;

namespace SimOracle.EndToEnd;

/// <summary>Files as other programs write and read them.</summary>
[Parallelizable(ParallelScope.Children)]
public class InterchangeTests
{
    [TestCase("np.save('x.npy', records([('t', 'f8'), ('skip', 'i2'), ('w', 'f8')])[['t', 'w']])", "w")]
    [TestCase("np.save('x.npy', records(np.dtype([('t', 'i1'), ('w', 'f8')], align=True)))", "w")]
    [TestCase("np.save('x.npy', records([('name', 'U7'), ('when', 'M8[s]'), ('w', 'f4')]))", "w")]
    [TestCase("np.save('x.npy', records([(\"theta'\", 'f8')]))", "theta'")]
    [TestCase(@"np.save('x.npy', records([('a\\b', 'f8')]))", @"a\b")]
    [TestCase("raw('{\"descr\": \"f8\", \"fortran_order\": False, \"shape\": ( 5 , )}')", "1")]
    [Category("Long")]
    public void A_npy_file_that_NumPy_loads_is_read(string saving, string column)
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        shell.Run(Needs.Python("numpy"), "-c", $"""
            import numpy as np
            values = np.array([1.0, 2, 4, 8, 10])
            def records(fields):
                a = np.zeros(5, fields)
                a[a.dtype.names[-1]] = values
                return a
            def raw(header):
                start = b'\x93NUMPY\1\0' + bytes([len(header), 0])
                open('x.npy', 'wb').write(start + header.encode() + values.tobytes())
            {saving}
            np.load('x.npy')
            """).Exits(0);

        var row = shell.Command("estimate", "x.npy", "--column", column, "--estimator", "iid", "--format", "json")
            .Exits(0).Json.GetProperty("rows")[0];

        Assert.That((row.GetProperty("column").GetString(), row.GetProperty("estimate").GetDouble()),
            Is.EqualTo((column, 5.0)));
    }

    [Test]
    public void JUnit_cases_have_a_time_and_distinct_names()
    {
        var cases = XDocument.Parse(Junit.Of(new GateResult([new("a", Change.Worse, ""), new("a", Change.Better, "")])))
            .Descendants("testcase").ToList();

        Assert.That(cases.Select(item => (string?)item.Attribute("name")), Is.Unique.And.Exactly(2).Items);
        Assert.That(cases.Select(item => (double?)item.Attribute("time")), Is.All.Zero);
    }

    [Test]
    public void An_unknown_truth_is_an_empty_cell_in_CSV() => Assert.That(
        Shell.SimOracle("truth", "pareto:shape=1.5", "--format", "csv").Exits(0).Output, Does.Contain("\nvariance,,"));

    [Test]
    public void A_study_file_may_use_dotted_keys()
    {
        using var scratch = new Scratch();
        var file = scratch.Write(
            "a.toml", "scenarios.spec = 'ar1'\nscenarios.phi = 0.5\nestimators = ['iid']\nlengths = [9]\ntrials = 5\n");

        Assert.That(Shell.SimOracle("study", file).Exits(0).Output, Does.Contain("ar1:phi=0.5"));
    }
}
