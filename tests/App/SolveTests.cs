namespace PortPlanner.Tests.App;

public sealed class SolveTests : IDisposable
{
    private readonly Site _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public void A_ports_model_prints_its_measures_percentiles_and_states()
    {
        // M/M/1 at load 1/2.
        _site.Input = """{ "model": "ports", "arrivalRate": 0.5, "meanHold": 1, "ports": 1, "population": null }""";

        var result = _site.Json("solve", "-");

        Assert.Equal(
            [0.5, 1, 2 * Math.Log(50), 0.5, 0.125],
            result.Numbers("probabilityNoWait", "meanWait", "waitP99", "states.0.probability", "states.2.probability"),
            (expected, actual) => Math.Abs(expected - actual) < 1e-12);
        Assert.Matches(@"probability no wait +0\.5\n", _site.Run("solve", "-").Output);
    }

    [Fact]
    public void An_unstable_model_is_a_result()
    {
        _site.Input = """{ "model": "ports", "arrivalRate": 16, "meanHold": 1, "ports": 14 }""";

        var result = _site.Json("solve", "-");

        Assert.Equal((false, null, null), ((bool)result["stable"], result.At("meanWait"), result.At("waitP90")));
    }

    [Fact]
    public void An_allocation_model_gives_the_greedy_and_the_best_ports()
    {
        // Erlang C by hand. At 1 erlang, 1/11 wait on 3 ports and 1/3 on 2. At 1/2 erlang, 1/10 wait on 2 and 1/2 on 1.
        // The rule cuts the first class, whose share falls less, though it has 200 times the requests.
        _site.Input = """
            { "model": "allocation", "portBudget": 4, "target": 0.85, "classes": [
              { "name": "busy", "arrivalRate": 100, "meanHold": 0.01 }, { "name": "rare", "arrivalRate": 0.5, "meanHold": 1 } ] }
            """;

        var result = _site.Json("solve", "-");

        Assert.Equal(
            [2, 2, 3, 1], result["classes"].Numbers("busy.greedyPorts", "rare.greedyPorts", "busy.optimalPorts", "rare.optimalPorts"));
        Near.Relative((100 / 11.0) + 0.25, result.Number("optimalWaitingRate"), 1e-9);
    }

    [Fact]
    public void Every_sample_model_solves()
    {
        _site.Run("init");
        string[] files = Directory.GetFiles(_site.PathOf("samples/models"));

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.StartsWith(_site.Json("solve", file).Text("model"), Path.GetFileName(file)));
    }

    [Theory]
    [InlineData("""{ "model": "prots" }""", "model: \"prots\" is unknown")]
    [InlineData("""[]""", "model: is required")]
    [InlineData("""{ "model": "ports", "arrivalRate": 1, "ports": 2 }""", "meanHold: is required")]
    [InlineData("""{ "model": "ports", "arivalRate": 1 }""", "arivalRate: unknown field; did you mean arrivalRate?")]
    [InlineData("""{ "model": "ports", "arrivalRate": "fast" }""", "arrivalRate: must be a number")]
    [InlineData("""{ "model": "ports", "arrivalRate": 1e999 }""", "arrivalRate: must be a number")]
    [InlineData("""{ "model": "ports", "ports": 2.5 }""", "ports: must be a whole number")]
    [InlineData("""{ "model": "ports", "whenFull": "drop" }""", "whenFull: must be one of wait, refuse")]
    [InlineData("""{ "model": "ports", "arrivalRate": 1, "meanHold": -1, "ports": 2 }""", "meanHold: must be above 0")]
    [InlineData("{\n\"model\": ", "line 2: not valid JSON")]
    public void A_bad_model_names_its_file_and_field(string json, string message)
    {
        var (code, output, error) = _site.Run("solve", _site.Write("m.json", System.Text.Encoding.UTF8.GetBytes(json)));

        Assert.Equal((2, ""), (code, output));
        Assert.Contains($"m.json: {message}", error);
    }
}
