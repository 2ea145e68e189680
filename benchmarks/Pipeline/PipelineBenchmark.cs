using System.Text.Json;
using PortPlanner.Samples;

namespace PortPlanner.Benchmarks.Pipeline;

/// <summary>Traces a real pipeline, predicts its delays at a higher load, and then runs that load.</summary>
internal static class PipelineBenchmark
{
    private const double PerSecond = 260, Growth = 1.5, TimeoutSeconds = 0.05;
    private const int Collect = 16;

    public static void Run(int seconds)
    {
        IReadOnlyCollection<SyntheticVisit> Drive(double growth, int collect, double timeoutSeconds, int seed)
        {
            Console.Error.WriteLine($"Running {growth} times the load for {seconds} s");
            using var pipeline = new ThreadPipeline(growth * PerSecond, collect, timeoutSeconds, seed);
            return pipeline.Run(seconds);
        }

        var stations = Plan(Drive(1, Collect, TimeoutSeconds, seed: 1));
        var advised = stations["writer"].GetProperty("batching").GetProperty("recommended");
        var (collect, timeoutSeconds) = (advised.GetProperty("collect").GetInt32(), advised.GetProperty("timeoutSeconds").GetDouble());
        var grown = Drive(Growth, Collect, TimeoutSeconds, seed: 2);
        var tuned = Drive(Growth, collect, timeoutSeconds, seed: 3);

        Console.WriteLine("| Station | Utilisation | Predicted, ms | Measured, ms | Error |\n|---|---|---|---|---|");
        foreach (var (name, station) in stations)
        {
            Print(name, $"{station.GetProperty("utilization").GetDouble():0.00}",
                station.GetProperty("predicted").GetProperty("meanDelaySeconds").GetDouble(), grown.Where(visit => visit.Station == name));
        }

        Print($"writer, advised: collect {collect}, timeout {1000 * timeoutSeconds:0.0} ms", "",
            advised.GetProperty("averageDelaySeconds").GetDouble(), tuned.Where(visit => visit.Station == "writer"));
        foreach (var (name, station) in stations)
        {
            station.GetProperty("warnings").EnumerateArray().ToList().ForEach(warning => Console.WriteLine($"{name}: {warning}"));
        }
    }

    private static Dictionary<string, JsonElement> Plan(IEnumerable<SyntheticVisit> trace)
    {
        var folder = Directory.CreateTempSubdirectory("portplanner-pipeline-");
        try
        {
            File.WriteAllLines(Path.Join(folder.FullName, "trace.csv"), SyntheticVisit.Table(trace, DateTime.UtcNow.Date));
            File.WriteAllText(Path.Join(folder.FullName, "portplanner.json"),
                """{ "stations": [{ "name": "link", "kind": "channel" }, { "name": "writer", "kind": "batcher" }] }""");
            var run = Tool.Run(folder.FullName, Tool.PortPlanner, "run", "trace.csv", "--growth", $"{Growth}", "--json");
            return JsonElement.Parse(run.Output)
                .GetProperty("stations").EnumerateArray().ToDictionary(station => station.GetProperty("name").ToString());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Print(string name, string utilization, double predictedSeconds, IEnumerable<SyntheticVisit> visits)
    {
        double measured = visits.Average(visit => visit.Finished - visit.Arrived);
        double error = (predictedSeconds / measured) - 1;
        Console.WriteLine($"| {name} | {utilization} | {1000 * predictedSeconds:0.00} | {1000 * measured:0.00} | {error:+0%;-0%} |");
    }
}
