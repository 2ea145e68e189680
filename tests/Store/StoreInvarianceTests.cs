using PortPlanner.Ingest.Loading;
using PortPlanner.Store.Events;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Store;

/// <summary>The store depends on the lines seen, and not on the files that they came in.</summary>
public class StoreInvarianceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Pieces_that_are_shuffled_overlapped_and_repeated_give_the_same_requests_and_plan(int seed)
    {
        var random = new Random(seed);
        string[] rows = MessyRows(random);
        int[] cuts = [0, .. Enumerable.Range(0, 12).Select(_ => random.Next(rows.Length)).Order(), rows.Length];
        var pieces = cuts.Zip(cuts.Skip(1), (from, to) => rows[from..to]).ToList();
        pieces.AddRange([pieces[3], rows[Math.Max(0, cuts[5] - 40)..Math.Min(rows.Length, cuts[6] + 40)]]);

        // Equal lines in two files cannot be told from one line in both. So where a cut parts some, one more piece has their instant.
        var parted = cuts.Where(cut => rows[..cut].Intersect(rows[cut..]).Any()).ToList();
        pieces.AddRange(parted.Select(cut => Array.FindAll(rows, row => row.Split(',')[0] == rows[cut].Split(',')[0])));
        Assert.InRange(rows.Length - rows.Distinct().Count(), 100, rows.Length);
        Assert.InRange(parted.Count, 1, cuts.Length - 3);
        using Site whole = new(), split = new();
        whole.Json("ingest", whole.Write("log", [Header, .. rows]));

        foreach (var (index, piece) in pieces.Index().OrderBy(_ => random.Next()))
        {
            split.Json("ingest", split.Write(index < cuts.Length ? "rotating.log" : $"extract-{index}", [Header, .. piece]));
        }

        Assert.Equal(whole.Query(Site.AllRequests), split.Query(Site.AllRequests));
        split.AssertHalfHoursAgree();
        Assert.Equal(whole.Json("plan", "--all").ToJsonString(), split.Json("plan", "--all").ToJsonString());
    }

    [Theory]
    [InlineData("first", "second")]
    [InlineData("second", "first")]
    public void A_cut_inside_an_instant_keeps_the_order_of_its_events(string one, string other)
    {
        using var site = new Site();
        site.Write("first", Events((0, "connect,t,a"), (10, "connect,u,a")));
        site.Write("second", Events((10, "disconnect,u"), (20, "disconnect,t")));

        Assert.Equal([0, 2, 10], site.Json("run", one, other).Observed().Numbers("openHolds", "peakInUse", "meanHoldSeconds"));
    }

    [Fact]
    public void Reading_a_file_again_changes_nothing_and_says_so()
    {
        using var site = new Site();
        site.Write("log", [.. Holds(Steady(3, 60, 30)), "junk", "junk"]);
        site.Json("ingest", "log");
        File.Copy(site.PathOf("log"), site.PathOf("copy"));

        Assert.Contains("nothing new", site.Run("ingest", "copy").Output);
        Assert.Equal(["6|2"], site.Query("SELECT sum(events), (SELECT count(*) FROM rejected_lines) FROM activity"));
    }

    [Fact]
    public void Equal_lines_that_a_cut_parts_are_one_event_until_a_file_has_both()
    {
        using var site = new Site();
        (double, string) twice = (10, "connect,t,a");
        site.Json(
            "ingest", site.Write("first", Events((0, "connect,u,a"), twice)), site.Write("second", Events(twice, (20, "connect,v,a"))));
        Assert.Equal(1, site.Requests("terminal = 't'"));

        site.Json("ingest", site.Write("across", Events(twice, twice)));
        Assert.Equal(2, site.Requests("terminal = 't'"));
    }

    [Fact]
    public void The_sorter_is_stable_when_it_spills_to_disk()
    {
        var random = new Random(5);
        var events = Enumerable.Range(0, 1000)
            .Select(index =>
                new StoredEvent(1, 100_000_000L * (index < 300 ? index / 20 : random.Next(50)), EventKind.Connect, index, 0, "p",
                    $"é{index}", 1, 2, 3))
            .ToList();
        using var sorter = new EventSorter(isOrdered: false, bytesInMemory: 640);

        events.ForEach(each => sorter.Add(each));

        Assert.Equal(events.OrderBy(each => each.TimeUs), sorter.Blocks(startsWhole: true).SelectMany(block => block.Events()));
    }

    /// <summary>Six days of random events on a coarse clock, so that instants are shared, lines repeat and ends lack starts.</summary>
    private static string[] MessyRows(Random random)
    {
        string[] kinds = ["connect", "connect", "connect", "disconnect", "disconnect", "disconnect", "queue", "abandon", "refuse",
            "refuse"];
        double seconds = 0;
        var rows = Enumerable.Range(0, 1200).Select(_ => (
            seconds += random.Next(4) switch { 0 => 0, 1 => 20, _ => 30 * random.Next(60) },
            $"{(random.Next(300) == 0 ? "restart" : kinds[random.Next(10)])},"
            + $"t{random.Next(6)},{"ab"[random.Next(2)]},,,,s{random.Next(2)}"));

        return [.. Events(rows).Skip(1).SelectMany(row => Enumerable.Repeat(row, random.Next(4) == 0 ? 3 : 1))];
    }
}
