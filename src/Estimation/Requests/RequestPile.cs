namespace PortPlanner.Estimation.Requests;

/// <summary>Gathers a class's requests in pages, so that growing copies nothing and leaves no large garbage.</summary>
internal sealed class RequestPile
{
    private const int PageBits = 7, PageSize = 1 << PageBits;

    private readonly List<Request[]> _pages = [];

    public int Count { get; private set; }

    /// <summary>Copies of those that are open at the window's end, and whose own ends are further on in the log.</summary>
    public List<Request> EndLater { get; } = [];

    /// <summary>Orders the requests of each instant by what they are, so that the order in which they came is no matter.</summary>
    public static void OrderTies(Request[] byArrival)
    {
        for (int first = 0, past = 1; first < byArrival.Length; first = past++)
        {
            while (past < byArrival.Length && byArrival[past].ArrivedUs == byArrival[first].ArrivedUs)
            {
                past++;
            }

            if (past - first > 1)
            {
                byArrival.AsSpan(first, past - first).Sort((one, other) =>
                    (one.WaitUs, one.StartRank, one.HoldUs).CompareTo((other.WaitUs, other.StartRank, other.HoldUs)));
            }
        }
    }

    public long SpanningPorts(Period window) => EndLater.Where(hold => hold.StartedUs < window.FromUs).Sum(hold => (long)hold.Units);

    public void Add(in Request request)
    {
        if (Count % PageSize == 0)
        {
            _pages.Add(new Request[PageSize]);
        }

        _pages[^1][Count++ % PageSize] = request;
    }

    /// <summary>Empties the pile.</summary>
    public Request[] TakeByArrival()
    {
        long[] arrivalsUs = new long[Count];
        int[] places = new int[Count];
        for (int index = 0; index < Count; index++)
        {
            (arrivalsUs[index], places[index]) = (At(index).ArrivedUs, index);
        }

        Sort(arrivalsUs, places);
        var requests = GC.AllocateUninitializedArray<Request>(Count);
        for (int index = 0; index < Count; index++)
        {
            requests[index] = At(places[index]);
        }

        _pages.Clear();
        return requests;
    }

    /// <summary>Requests are stored as they end, so each is usually only a few places from its own, and insertion is quickest.</summary>
    private static void Sort(long[] keys, int[] items)
    {
        long movesLeft = 50L * keys.Length;
        for (int index = 1; index < keys.Length && movesLeft >= 0; index++)
        {
            var (key, item, at) = (keys[index], items[index], index);
            for (; at > 0 && keys[at - 1] > key; at--)
            {
                (keys[at], items[at]) = (keys[at - 1], items[at - 1]);
            }

            (keys[at], items[at], movesLeft) = (key, item, movesLeft - (index - at));
        }

        if (movesLeft < 0)
        {
            Array.Sort(keys, items);
        }
    }

    private ref Request At(int index) => ref _pages[index >> PageBits][index % PageSize];
}
