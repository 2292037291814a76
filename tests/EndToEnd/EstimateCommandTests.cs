using System.Text.Json;
using SimOracle.Data.Files;

namespace SimOracle.EndToEnd;

public class EstimateCommandTests
{
    private static Outcome Estimate(string input, params string[] arguments) =>
        new Shell { Input = input, Environment = { ["LC_ALL"] = "de_DE.UTF-8" } }
            .Command(["estimate", "-", .. arguments]);

    // The values 1.5, 2.5, 3.5 have variance 1, and t(0.975, 2) = 4.302653.
    [Test]
    public void Standard_input_gives_the_keys_of_the_contract_and_a_refusal_gives_nulls()
    {
        var rows = Estimate("Run 1\r\nname;Wait\r\na;1,5\r\nb;2,5\r\nc;3,5\r\n",
            "--column", "WAIT", "--estimator", "iid", "--estimator", "batch-means:batches=9", "--format", "json")
            .Exits(0).Json.GetProperty("rows");
        var half = 4.302653 / Math.Sqrt(3);
        Assert.That(rows[0].GetProperty("column").GetString(), Is.EqualTo("Wait"));
        Assert.That(
            "count estimate lower upper tavc df".Split(' ').Select(key => rows[0].GetProperty(key).GetDouble()),
            Is.EqualTo([3, 2.5, 2.5 - half, 2.5 + half, 1, 2]).Within(1e-6));
        Assert.That(rows[1].GetProperty("lower").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(rows[1].GetProperty("refusal").GetString(), Does.Contain("9 batches"));
    }

    [TestCase("1\n2\n3\n", "--level 0.9", "auto gives no answer")]
    [TestCase("1\nx\n3\n", "--estimator iid", "line 2")]
    [TestCase("a\n1\n", "--column b", "no column \"b\"")]
    [TestCase("", "--decimal dot", "point")]
    [TestCase("", "--level 95", "--level")]
    public void A_job_that_cannot_be_done_exits_2_with_its_cause(string input, string arguments, string cause) =>
        Estimate(input, arguments.Split(' ')).IsRefusal(cause);

    [Test]
    public void The_data_is_never_overwritten_by_its_report()
    {
        using var scratch = new Scratch();
        var data = scratch.Write("x.csv", "1\n2\n3\n");
        Shell.SimOracle("estimate", data, "--estimator", "iid", "--out", data).IsRefusal("overwrite");
    }

    [Test]
    [Category("Long")]
    public void Files_saved_by_NumPy_and_R_are_read_as_they_were_written()
    {
        using var scratch = new Scratch();
        var shell = new Shell { Folder = scratch.Folder };
        shell.Run(Needs.Python("numpy"), "-c", """
            import gzip, itertools, numpy as np
            a = np.array([[7, -1], [8, 100], [9, 3]])
            kinds = itertools.product(['f2', 'f4', 'f8', 'i1', 'i2', 'i4', 'i8'], '<>', 'CF', [1, 2, 3])
            for i, (kind, end, order, version) in enumerate(kinds):
                with open(f'{i}.npy', 'wb') as f:
                    np.lib.format.write_array(f, a.astype(end + kind, order=order), version=(version, 0))
            np.save('fields.npy', np.array([(7, -1), (8, 100), (9, 3)], dtype=[('id', 'u2'), ('wait', '>f4')]))
            with gzip.open('vector.npy.gz', 'wb') as f:
                np.save(f, a[:, 1].copy())
            np.savetxt('savetxt.txt.gz', a, header='id wait')
            """).Exits(0);
        shell.Run(Needs.R(), "-e", "d <- data.frame(id = c(.5, 8, 9), wait = c(-1, 100, 3)); "
            + "write.csv(d, 'a.csv'); write.csv2(d, 'b.csv'); write.table(d, 'c.txt'); write.table(d[2], 'd.txt')")
                .Exits(0);
        var files = Directory.GetFiles(scratch.Folder);
        Assert.That(files, Has.Length.EqualTo(7 * 2 * 2 * 3 + 3 + 4));
        foreach (var file in files)
            Assert.That(DataFile.Read(file, new()).Columns[^1].Values, Is.EqualTo([-1.0, 100, 3]), file);
    }
}
