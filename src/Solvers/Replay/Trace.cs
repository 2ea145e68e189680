namespace PortPlanner.Solvers.Replay;

/// <summary>One class's requests, ready for replay against many port counts.</summary>
internal sealed class Trace
{
    /// <param name="requests">In any order. The trace sorts the array and keeps it.</param>
    /// <param name="days">One more than the highest day.</param>
    public Trace(TraceRequest[] requests, int days)
    {
        (Requests, Days) = (requests, days);
        SortByArrival(requests);
    }

    /// <summary>By arrival.</summary>
    public TraceRequest[] Requests { get; }

    public int Days { get; }

    /// <summary>Made when it is first needed.</summary>
    public Timetable Timetable => field ??= new(Requests);

    /// <summary>Requests of one instant keep their order.</summary>
    public static void SortByArrival(TraceRequest[] requests)
    {
        int ordered = 1;
        while (ordered < requests.Length && requests[ordered - 1].Arrives <= requests[ordered].Arrives)
        {
            ordered++;
        }

        if (ordered < requests.Length)
        {
            Array.Sort([.. requests.Select((request, index) => (request.Arrives, index))], requests);
        }
    }
}

/// <summary>What is known of a trace's events before the ports are.</summary>
internal sealed class Timetable
{
    /// <param name="requests">By arrival.</param>
    public Timetable(TraceRequest[] requests)
    {
        Successors = new int[requests.Length];
        Array.Fill(Successors, -1);
        Dictionary<int, int> latest = [];
        List<int> timed = [];
        for (int index = 0; index < requests.Length; index++)
        {
            int terminal = requests[index].Terminal;
            if (terminal != 0 && latest.TryGetValue(terminal, out int before))
            {
                Successors[before] = index;
            }
            else
            {
                timed.Add(index);
            }

            latest[terminal] = index;
        }

        Timed = [.. timed];
        TimedByEnd = [.. timed];
        TimedEnds = Array.ConvertAll(Timed, index => requests[index].Arrives + requests[index].Hold);
        Array.Sort(TimedEnds, TimedByEnd);
    }

    /// <summary>For each request, the next of its terminal, or -1.</summary>
    public int[] Successors { get; }

    /// <summary>The requests that arrive at their logged time whatever the ports, because they follow no other.</summary>
    public int[] Timed { get; }

    /// <summary>The same in the order in which they end if they connect at once, so that those need no heap.</summary>
    public int[] TimedByEnd { get; }

    public double[] TimedEnds { get; }
}
