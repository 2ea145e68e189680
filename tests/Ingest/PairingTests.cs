using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Ingest;

/// <summary>Rows are terminal, class, outcome, wait, hold and how the hold ended.</summary>
public class PairingTests
{
    [Fact]
    public void A_queue_entry_ends_in_a_connect_an_abandon_or_a_hang_up() => Assert.Equal(
        ["t1|a|connected|0|600|normal", "t2|a|connected|540|1200|normal", "t3|a|abandoned|60||", "t4|a|abandoned|10||",
            "t5|a|waiting|||"],
        Requests(
            (0, "connect,t1,a"), (60, "queue,t2,a"), (120, "queue,t3,a"), (180, "abandon,t3,a"), (190, "queue,t4,a"),
            (200, "disconnect,t4"), (600, "disconnect,t1"), (600, "connect,t2,a"), (700, "queue,t5,a"), (1800, "disconnect,t2")));

    [Fact]
    public void Ends_pair_oldest_first_unless_a_class_port_or_id_says_otherwise()
    {
        Assert.Equal(
            ["t|a|connected|0|30|normal", "t|b|connected|0|10|normal", "t|a|connected|0||open"],
            Requests((0, "connect,t,a"), (10, "connect,t,b"), (15, "connect,t,a"), (20, "disconnect,t,b"), (30, "disconnect,t")));
        Assert.Equal(
            ["t|a|connected|0||open", "t|a|connected|0|10|normal"],
            Requests((0, "connect,t,a,,p1"), (10, "connect,t,a,,p2"), (20, "disconnect,t,,,p2")));
        Assert.Equal(
            ["t|a|connected|0||open", "t|b|connected|5|5|normal"],
            Requests((0, "connect,t,a,,,x"), (10, "queue,t,b,,,y"), (15, "connect,,,,,y"), (20, "disconnect,,,,,y")));
    }

    [Fact]
    public void Refusals_within_a_minute_of_the_last_are_one_request_which_a_connect_can_finish() => Assert.Equal(
        ["t|a|refused|110||", "u|a|refused|0||", "t|a|connected|70|100|normal"],
        Requests(
            (0, "refuse,t,a"), (1, "refuse,u,a"), (50, "refuse,t,a"), (110, "refuse,t,a"),
            (171, "refuse,t,a"), (181, "refuse,t,a"), (241, "connect,t,a"), (341, "disconnect,t")));

    [Fact]
    public void A_new_retry_gap_applies_to_what_is_already_stored()
    {
        using var site = new Site();
        site.Write("log", Events((0, "refuse,t,a"), (100, "refuse,t,a")));
        Assert.Equal(2, site.Json("run", "log").Observed().Number("refused"));

        site.Variables["PORTPLANNER_RETRY_SECONDS"] = "120";

        Assert.Equal(1, site.Json("plan").Observed().Number("refused"));
    }

    [Fact]
    public void A_restart_cuts_only_its_own_switch() => Assert.Equal(
        ["t|a|connected|0|50|cut", "t|a|connected|0|99|normal"],
        Requests((0, "connect,t,a,,,,s1"), (1, "connect,t,a,,,,s2"), (50, "restart,,,,,,s1"), (100, "disconnect,t,,,,,s1"),
            (100, "disconnect,t,,,,,s2")));

    [Fact]
    public void A_connect_on_a_port_in_use_shows_that_the_earlier_end_was_lost() => Assert.Equal(
        ["t|a|connected|0||lost", "t|a|connected|0|10|normal"],
        Requests((0, "connect,t,a,,p1"), (500, "connect,t,a,,p1"), (510, "disconnect,t,,,p1")));

    [Fact]
    public void A_queue_entry_whose_outcome_was_lost_does_not_claim_a_connect_days_later() => Assert.Equal(
        ["t|a|waiting|||", "t|a|connected|0||open"],
        Requests((0, "queue,t,a"), (2 * Day, "connect,t,a")));

    [Fact]
    public void Two_equal_lines_are_two_events_even_far_apart_in_an_unsorted_file() => Assert.Equal(
        ["t|a|connected|0|60|normal", "t|a|connected|0||open"],
        Requests((0, "connect,t,a"), (60, "disconnect,t"), (0, "connect,t,a")).Order(StringComparer.Ordinal));

    private static string[] Requests(params (double, string)[] rows)
    {
        using var site = new Site();
        site.Json("ingest", site.Write("log", Events(rows)));
        return site.Query("SELECT terminal, class, outcome, wait_seconds, hold_seconds, hold_end FROM requests ORDER BY arrived");
    }
}
