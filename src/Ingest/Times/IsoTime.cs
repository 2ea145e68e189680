namespace PortPlanner.Ingest.Times;

/// <summary>Reads the times of one log quickly where they have the commonest form, by remembering the last date.</summary>
internal sealed class IsoTime(LocalClock clock)
{
    private const int DateBytes = 10;

    private readonly byte[] _date = new byte[DateBytes];
    private long? _midnightUs;

    /// <summary>An instant from <c>2026-03-02[ T]09:00:00[.123][Z]</c>; null for any other form.</summary>
    public long? Parse(ReadOnlySpan<byte> text)
    {
        if (text.Length < 19 || text[10] is not ((byte)'T' or (byte)' ') || text[13] != ':' || text[16] != ':')
        {
            return null;
        }

        if (!text[..DateBytes].SequenceEqual(_date))
        {
            text[..DateBytes].CopyTo(_date);
            _midnightUs = text[4] == '-' && text[7] == '-' && Pair(text, 0) < 100 && Pair(text, 2) < 100
                ? Micros.Midnight((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8))
                : null;
        }

        var (hour, minute, second) = (Pair(text, 11), Pair(text, 14), Pair(text, 17));
        if (_midnightUs is not long localUs || hour > 23 || minute > 59 || second > 59)
        {
            return null;
        }

        localUs += ((((hour * 60) + minute) * 60) + second) * Micros.Second;
        int at = text.Length > 20 && text[19] == '.' ? 20 : 19;
        for (int placeUs = 100_000; at > 19 && at < text.Length && text[at] - (uint)'0' is <= 9 and uint digit; placeUs /= 10, at++)
        {
            localUs += digit * placeUs;
        }

        return at == text.Length ? clock.ToUtc(localUs) : text[at..] is [(byte)'Z'] ? localUs : null;
    }

    /// <summary>Two digits; over 99 if they are not.</summary>
    private static int Pair(ReadOnlySpan<byte> text, int at) =>
        (text[at] - (uint)'0', text[at + 1] - (uint)'0') is ( <= 9 and uint tens, <= 9 and uint ones) ? (int)((10 * tens) + ones) : 100;
}
