using Bodkin.Vectors;

namespace Bodkin.Hashing;

/// <summary>
/// Cuts data into chunks at places that its content chooses, so that an insertion or deletion changes only the chunks around it.
/// The cuts are a stored format: the same on every processor, for every way of reading, and in every release.
/// Immutable, and safe to share between threads.
/// </summary>
public sealed class Chunker
{
    internal const int DefaultAverage = 16 << 10;
    internal const int SmallestAverage = 256;
    internal const int LargestAverage = 64 << 20;

    // How far prefetching runs ahead of the scan: enough to hide the latency of memory and to span the jump to the next chunk,
    // and little enough to stay in the first cache, or for large chunks in the second.
    private const int ShortestLead = 4 << 10;
    private const int FirstCacheLead = 24 << 10;
    private const int LongestLead = 384 << 10;

    private readonly int _vectorBits;

    // Cuts are chosen among three quarters of the average. A wider choice saves no more, and a narrower one saves less.
    private readonly int _steps;

    internal Chunker(int averageSize, int vectorBits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(averageSize, SmallestAverage);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(averageSize, LargestAverage);
        AverageSize = averageSize;
        _vectorBits = vectorBits;
        _steps = averageSize / CutScan.Advance;
    }

    /// <summary>The size of a chunk that is aimed at.</summary>
    public int AverageSize { get; }

    /// <summary>About five eighths of the average. Only the last chunk can be shorter.</summary>
    public int MinSize => AverageSize - (_steps * CutScan.Step / 2) + 1;

    /// <summary>No chunk is longer. It is about eleven eighths of the average.</summary>
    public int MaxSize => AverageSize + (_steps * CutScan.Step / 2);

    /// <summary>Creates a chunker.</summary>
    /// <param name="averageSize">The size of a chunk to aim at, from 256 bytes to 64 MiB.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is outside that range.</exception>
    public static Chunker Create(int averageSize = DefaultAverage) => new(averageSize, VectorWidth.Widest);

    /// <summary>Where each chunk ends, in order. The last cut is the length of the data, and empty data has none.</summary>
    public int[] FindCuts(ReadOnlySpan<byte> data)
    {
        var cuts = new List<int>((data.Length / AverageSize) + 1);
        int longestLead = Math.Clamp(2 * AverageSize, FirstCacheLead, LongestLead);
        for (int end = 0, lead = longestLead / 2; end < data.Length;)
        {
            int length = FirstLength(data[end..], lead);
            end += length;
            cuts.Add(end);

            // The scan jumps back and forth between chunks. Prefetching goes on where it stopped, so memory sees one steady read.
            lead = Math.Clamp(lead + (_steps * CutScan.Advance) - length, ShortestLead, longestLead);
        }

        return [.. cuts];
    }

    /// <summary>Reads the same chunks from a stream of any length. The stream is left open.</summary>
    public ChunkReader CreateReader(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new ChunkReader(this, stream);
    }

    /// <summary>The first chunk's length, given all of the data or more than <see cref="MaxSize"/> bytes of it.</summary>
    internal unsafe int FirstLength(ReadOnlySpan<byte> data, int lead = ShortestLead)
    {
        if (data.Length <= MaxSize)
        {
            return data.Length;
        }

        fixed (byte* first = &data[MinSize - 1])
        {
            return MinSize + _vectorBits switch
            {
                512 => CutScan.Best<Vec512>(first, _steps, lead),
                256 => CutScan.Best<Vec256>(first, _steps, lead),
                128 => CutScan.Best<Vec128>(first, _steps, lead),
                _ => CutScan.Best<VecScalar>(first, _steps, lead),
            };
        }
    }
}
