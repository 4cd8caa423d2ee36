namespace Bodkin.Bench.Peers;

/// <summary>
/// The usual way to find cuts, as in FastCDC: a gear hash that takes a shift, a lookup and an addition a byte. It skips the first
/// quarter of each chunk, and cuts less readily before the nominal size than after it.
/// </summary>
internal sealed class GearChunker(int nominalSize)
{
    private readonly ulong[] gears = RandomGears();

    /// <summary>One that makes about this many chunks of the data, since smaller chunks always save more.</summary>
    public static GearChunker Making(int chunks, ReadOnlySpan<byte> data)
    {
        double size = (double)data.Length / chunks;
        for (int round = 0; round < 3; round++)
        {
            size *= (double)new GearChunker((int)size).FindCuts(data).Length / chunks;
        }

        return new((int)size);
    }

    public int[] FindCuts(ReadOnlySpan<byte> data)
    {
        List<int> cuts = new(data.Length / nominalSize);
        ulong even = ulong.MaxValue / (ulong)nominalSize;
        for (int start = 0; start < data.Length; cuts.Add(start))
        {
            ReadOnlySpan<byte> rest = data.Slice(start, Math.Min(data.Length - start, 8 * nominalSize));
            int middle = Math.Min(nominalSize, rest.Length);
            ulong hash = 0;
            int length = Scan(rest[..middle], Math.Min(nominalSize / 4, middle), even / 4, ref hash);
            start += length < middle ? length : Scan(rest, middle, even * 4, ref hash);
        }

        return [.. cuts];
    }

    private static ulong[] RandomGears()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 256).Select(_ => (ulong)random.NextInt64(long.MinValue, long.MaxValue))];
    }

    private unsafe int Scan(ReadOnlySpan<byte> data, int from, ulong threshold, ref ulong state)
    {
        fixed (byte* start = data)
        fixed (ulong* table = gears)
        {
            ulong hash = state;
            byte* next = start + from;
            for (byte* end = start + data.Length; next < end; next++)
            {
                hash = (hash << 1) + table[*next];
                if (hash < threshold)
                {
                    break;
                }
            }

            state = hash;
            return (int)(next - start);
        }
    }
}
