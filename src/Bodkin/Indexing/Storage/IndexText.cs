namespace Bodkin.Indexing.Storage;

/// <summary>
/// All documents as one text, each followed by a separator. Shards cut it anywhere; a position counts from its start.
/// </summary>
internal sealed class IndexText : IDisposable
{
    private readonly long[] _bases;

    public IndexText(string folder, ReadOnlySpan<ShardEntry> entries)
    {
        Shards = new Shard[entries.Length];
        _bases = new long[entries.Length];
        try
        {
            for (int index = 0; index < entries.Length; index++)
            {
                Shards[index] = new Shard(IndexFolder.ShardPath(folder, entries[index].Number), entries[index], Length);
                (_bases[index], Length) = (Length, Shards[index].End);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Shard[] Shards { get; }

    public long Length { get; }

    public byte this[long position] => Part(position, position + 1)[0];

    /// <summary>Only a suffix out of order makes a query look past the end.</summary>
    public int ShardNumberAt(long position) =>
        position < Length ? Sorted.CountUpTo(_bases, position) - 1 : throw Shards[^1].SuffixOutside();

    public Shard ShardAt(long position) => Shards[ShardNumberAt(position)];

    /// <summary>As much of [from, to) as lies in one shard.</summary>
    public ReadOnlySpan<byte> Part(long from, long to)
    {
        var shard = ShardAt(from);
        return shard.Text[(int)(from - shard.Base)..(int)(Math.Min(to, shard.End) - shard.Base)];
    }

    public void CopyTo(long position, Span<byte> destination)
    {
        for (int done = 0; done < destination.Length;)
        {
            var part = Part(position + done, position + destination.Length);
            part.CopyTo(destination[done..]);
            done += part.Length;
        }
    }

    /// <summary>
    /// The text where it lies or, if it crosses a shard's edge, a copy in the scratch space, which grows as needed.
    /// </summary>
    public ReadOnlySpan<byte> Read(long position, int length, scoped ref byte[] scratch)
    {
        var part = Part(position, position + length);
        if (part.Length == length)
        {
            return part;
        }

        scratch = scratch.Length < length ? new byte[length] : scratch;
        CopyTo(position, scratch.AsSpan(0, length));
        return scratch.AsSpan(0, length);
    }

    /// <summary>For how many bytes, up to a limit that must lie within the text, two places agree.</summary>
    public long CommonLength(long first, long second, long limit)
    {
        long length = 0;
        while (length < limit)
        {
            ReadOnlySpan<byte> left = Part(first + length, first + limit), right = Part(second + length, second + limit);
            int common = left.CommonPrefixLength(right);
            length += common;
            if (common < Math.Min(left.Length, right.Length))
            {
                break;
            }
        }

        return length;
    }

    /// <summary>The first position in [from, to) that holds one of two bytes, or else <paramref name="to"/>.</summary>
    public long Next(long from, long to, byte one, byte other)
    {
        while (from < to)
        {
            var part = Part(from, to);
            if (part.IndexOfAny(one, other) is >= 0 and var index)
            {
                return from + index;
            }

            from += part.Length;
        }

        return to;
    }

    /// <summary>The position after the last one in [from, to) that holds a byte, or else <paramref name="from"/>.</summary>
    public long AfterLast(long from, long to, byte value)
    {
        while (from < to)
        {
            long start = Math.Max(from, ShardAt(to - 1).Base);
            if (Part(start, to).LastIndexOf(value) is >= 0 and var index)
            {
                return start + index + 1;
            }

            to = start;
        }

        return from;
    }

    /// <summary>The position itself or, if it is inside a UTF-8 character, the end of that, but no more than the limit.</summary>
    public long CharacterEnd(long position, long limit)
    {
        limit = Math.Min(limit, position + Odometer.LongestCharacter - 1);
        while (position < limit && this[position] is >= 0x80 and <= 0xBF)
        {
            position++;
        }

        return position;
    }

    public void Dispose() => Array.ForEach(Shards, shard => shard?.Dispose());
}
