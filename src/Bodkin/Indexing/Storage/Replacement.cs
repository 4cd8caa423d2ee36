namespace Bodkin.Indexing.Storage;

/// <summary>
/// Settles what a change of an index leaves: the last document of each name, and the shards that are still needed.
/// </summary>
internal static class Replacement
{
    // A set of ordinals, while it doubles.
    private const int BytesPerName = 64;
    private const int LeastNames = 1 << 16;

    /// <summary>The ordinals of the live documents that a later one replaces, in no order.</summary>
    public static List<int> FindReplaced(DocumentTable table, long memoryLimit)
    {
        // Where the names are too many for the memory, each pass takes those of some hashes.
        int passes = (int)(table.Count / Math.Max(memoryLimit / 2 / BytesPerName, LeastNames)) + 1;
        var names = new SameName(table);
        var seen = new HashSet<int>(names);
        List<int> replaced = [];
        for (int pass = 0; pass < passes; pass++, seen.Clear())
        {
            for (int ordinal = table.Count - 1, siblings = 0; ordinal >= 0; ordinal--)
            {
                var document = table[ordinal];
                bool isSibling = document.Traits.HasFlag(DocumentTraits.Sibling);
                if (!isSibling && document.IsLive && (passes == 1 || (uint)names.GetHashCode(ordinal) % passes == pass)
                    && !seen.Add(ordinal))
                {
                    replaced.AddRange(Enumerable.Range(ordinal, siblings + 1));
                }

                siblings = isSibling && document.IsLive ? siblings + 1 : 0;
            }
        }

        return replaced;
    }

    /// <summary>The manifest without the shards that hold only replaced text.</summary>
    public static Manifest DropUnneeded(IndexKind kind, IndexText text, DocumentTable table)
    {
        List<ShardEntry> kept = [];
        List<int> replaced = [];
        bool endsInDocument = false;
        for (int number = 0, dropped = 0, next = 0; number < text.Shards.Length; number++)
        {
            var shard = text.Shards[number];
            // A document that starts in a shard that stays needs its record, or the next document would seem to start there.
            bool stays = table.IsReplaced(shard) != true || (endsInDocument && !shard.Documents.IsEmpty);
            for (; next < table.Replaced.Length && table.Replaced[next] < table.FirstOrdinalOf(number + 1); next++)
            {
                if (stays)
                {
                    replaced.Add(table.Replaced[next] - dropped);
                }
            }

            if (stays)
            {
                kept.Add(shard.Entry);
                endsInDocument = shard.Documents is not [.., var last] || last.End < shard.Length - 1;
            }
            else
            {
                dropped += shard.Documents.Length;
            }
        }

        return new(kind, [.. kept], [.. replaced]);
    }

    private sealed class SameName(DocumentTable table) : IEqualityComparer<int>
    {
        private readonly byte[] _first = new byte[DocumentSource.LongestName];
        private readonly byte[] _second = new byte[DocumentSource.LongestName];

        public bool Equals(int x, int y) => Key(x, _first).SequenceEqual(Key(y, _second));

        public int GetHashCode(int ordinal)
        {
            var hash = default(HashCode);
            hash.AddBytes(Key(ordinal, _first));
            return hash.ToHashCode();
        }

        /// <summary>The name; for a path, without the steps that lead nowhere.</summary>
        private ReadOnlySpan<byte> Key(int ordinal, Span<byte> room)
        {
            var document = table[ordinal];
            var name = document.Name;
            if (!document.Traits.HasFlag(DocumentTraits.Path))
            {
                return name;
            }

            int length = 0;
            foreach (var step in name.Split((byte)'/'))
            {
                if (step.End.Value == 0 || name[step] is not ([] or [(byte)'.']))
                {
                    var withSlash = name[step.Start..Math.Min(step.End.Value + 1, name.Length)];
                    withSlash.CopyTo(room[length..]);
                    length += withSlash.Length;
                }
            }

            return room[..length];
        }
    }
}
