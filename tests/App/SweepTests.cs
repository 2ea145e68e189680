namespace PortPlanner.Tests.App;

public sealed class SweepTests : IDisposable
{
    // M/M/1, whose delay is 1 / (1 - rate).
    private readonly Site _site = new()
    {
        Input = """{ "model": "node", "types": [{ "name": "=a.b", "arrivalRate": 0.5, "service": { "mean": 1, "cv": 1 } }] }""",
    };

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("types.=a.b.arrivalRate=0.5:1:3")]
    [InlineData("types.*.service.mean=1:2:3", 1.5)]
    [InlineData("growth=1:2:3")]
    public void A_sweep_solves_each_value_and_goes_on_past_saturation(string sweep, double middleService = 1)
    {
        var points = _site.Json("solve", "-", "--sweep", sweep)["points"].AsArray();

        Assert.Equal([2, 4 * middleService, null], points.Select(point => (double?)point["result"]["meanDelay"]));
    }

    [Fact]
    public void A_sweep_prints_chosen_figures_as_CSV_or_a_table()
    {
        string[] arguments = ["solve", "-", "--sweep", "growth=1:2:3", "--show", "types.*.meanDelay", "--show", "stable"];

        Assert.Equal("growth,types.=a.b.meanDelay,stable\n1,2,true\n1.5,4,true\n2,,false\n", _site.Run([.. arguments, "--csv"]).Output);
        Assert.Matches(@"\n +1\.5 +4 +yes\n +2 +none +no\n", _site.Run(arguments).Output);
    }

    [Fact]
    public void A_value_with_no_meaning_is_reported_and_the_rest_are_solved()
    {
        var (code, output, error) = _site.Run("solve", "-", "--sweep", "types.*.service.mean=0:1:2", "--show", "meanDelay", "--csv");

        Assert.Equal((0, "types.*.service.mean,meanDelay\n0,\n1,2\n"), (code, output));
        Assert.Contains("mean=0: types[0].service.mean: must be above 0", error);
    }

    [Theory]
    [InlineData("--sweep growth=1:2", "must be FIELD=FROM:TO:STEPS")]
    [InlineData("--sweep growth=1:2:1e9", "must be FIELD=FROM:TO:STEPS")]
    [InlineData("--sweep types.z.arrivalRate=1:2:2", "types.z.arrivalRate: is not in the model")]
    [InlineData("--sweep groth=1:2:2", "groth: unknown field")]
    [InlineData("--sweep growth=1:2:2 --show meanDelai", "did you mean meanDelay?")]
    [InlineData("--csv", "--csv: needs --sweep")]
    [InlineData("--simulate --arrivals 5", "--arrivals: must be from")]
    public void Bad_options_are_named(string options, string message)
    {
        var (code, _, error) = _site.Run(["solve", "-", .. options.Split(' ')]);

        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("ports", "meanPortsInUse")]
    [InlineData("node", "types.fast.meanDelay")]
    [InlineData("priority", "chains.c3.meanTransferTime")]
    [InlineData("network", "groups.from1.p90")]
    [InlineData("batching", "meanProcessorDelay")]
    public void A_simulation_is_seeded_and_stands_beside_the_answer(string model, string figure)
    {
        _site.Run("init");
        string[] arguments = ["solve", $"samples/models/{model}.json", "--simulate", "--arrivals", "100000"];

        var result = _site.Json(arguments);

        var row = result.At("simulation.figures").AsArray().Single(each => each.Text("name") == figure);
        Assert.Equal(result.Number(figure), row.Number("analytic"));
        Assert.Equal(row.Number("analytic"), row.Number("simulated"), 1.25 * (row.Number("high") - row.Number("low")));
        Assert.Equal(result.ToString(), _site.Json(arguments).ToString());
        Assert.NotEqual(
            result.At("simulation.figures").ToString(), _site.Json([.. arguments, "--seed", "2"]).At("simulation.figures").ToString());
    }
}
