using PortPlanner.Samples;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Ingest;

/// <summary>Logs that are read while they grow and rotate must give the store that one reading of everything gives.</summary>
public sealed class LiveLogTests : IDisposable
{
    private readonly Site _live = new(), _whole = new();

    public void Dispose()
    {
        _live.Dispose();
        _whole.Dispose();
    }

    [Fact]
    public void Only_what_is_new_is_read_and_a_half_written_line_waits()
    {
        string[] lines = Holds(Steady(2000, 60, 30));
        _live.Json("ingest", _live.Write("log", lines[..3001]));
        _live.Append("log", string.Join('\n', lines[3001..3011]) + "\n" + lines[3011][..20]);

        var second = _live.Json("ingest", "log").At("files.*");
        _live.Append("log", lines[3011][20..] + "\n");
        var third = _live.Json("ingest", "log").At("files.*");

        Assert.Equal([10, 3001, 0], second.Numbers("linesRead", "linesReadBefore", "linesRejected"));
        Assert.True((bool)second["lastLineWaits"]);
        Assert.Equal([1, 3011], third.Numbers("linesUsed", "linesReadBefore"));
        AssertSameAs(lines[..3012]);
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Growth_by_any_bytes_with_renames_copy_truncates_and_compression_loses_and_doubles_nothing(int seed)
    {
        var random = new Random(seed);
        string[] lines = Simulated(20, 6, seed, new SyntheticClass("vax", 3, 0.5, 20), new SyntheticClass("vax11", 2, 0.2, 20));
        string rest = string.Join('\n', lines[1..]) + "\n";
        _live.Write("logs/log", [lines[0]]);
        for (int rotations = 0; rest != "";)
        {
            bool rotates = random.Next(4) == 0;
            int length = Math.Min(rest.Length, random.Next(1, 9000));
            length = rotates ? rest.IndexOf('\n', length - 1) + 1 : length;
            _live.Append("logs/log", rest[..length]);
            rest = rest[length..];
            if (rotates)
            {
                Action<string, string> rotate = random.Next(2) == 0 ? File.Move : File.Copy;
                rotate(_live.PathOf("logs/log"), _live.PathOf($"logs/log.{++rotations}"));
                _live.Write("logs/log", [lines[0]]);
            }

            Directory.GetFiles(_live.PathOf("logs")).Order().Where(path => char.IsDigit(path[^1]) && random.Next(3) == 0).ToList()
                .ForEach(Compress);
            _live.Run("ingest", "logs");
        }

        AssertSameAs(lines);
    }

    [Fact]
    public void Sixty_nightly_runs_over_a_growing_log_give_the_plan_of_one_run()
    {
        string[] lines = Simulated(12, 60, seed: 5, new SyntheticClass("a", 3, 0.1, 200) { MeanPatienceMinutes = 10 });
        _live.Write("log", [lines[0]]);
        string last = "";
        foreach (var day in lines.Skip(1).GroupBy(line => line[..10]))
        {
            _live.Append("log", string.Join('\n', day) + "\n");
            last = _live.Json("run", "log").ToJsonString();
        }

        Assert.Equal(["60"], _live.Query("SELECT count(*) FROM runs WHERE outcome = 'done'"));
        Assert.Equal(_whole.Json("run", _whole.Write("log", lines)).ToJsonString(), last);
    }

    private static void Compress(string path)
    {
        File.WriteAllBytes(path + ".gz", SavedAgainTests.Gzip(File.ReadAllBytes(path)));
        File.Delete(path);
    }

    private void AssertSameAs(string[] lines)
    {
        _whole.Json("ingest", _whole.Write("log", lines));
        Assert.Equal(_whole.Query(Site.AllRequests), _live.Query(Site.AllRequests));
        Assert.Equal([$"{lines.Length - 1}|0"], _live.Query("SELECT sum(events), (SELECT count(*) FROM rejected_lines) FROM activity"));
    }
}
