using System.Text;
using Bodkin.Indexing;

namespace Bodkin.Tests.Indexing.Storage;

public sealed class StoredQueryTests : IDisposable
{
    private static readonly byte[][] Alphabets = [[97], [97, 98], [0, 0xFF], [97, 98, 99, 0xFF], [0xC3, 0xA9, 0xA8, 97]];

    private readonly IndexScratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Any_history_of_changes_and_any_sharding_answers_as_a_naive_search()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            byte[] alphabet = Alphabets[seed % Alphabets.Length];
            List<(string Name, byte[] Text)> expected = [];
            string folder = _scratch.PathOf($"index{seed}");
            for (int change = 0; change < 3; change++)
            {
                Change(folder, random, alphabet, expected);
                using var index = StoredIndex.Open(folder);
                index.Verify();
                Assert.Equal(expected.Select(each => new IndexDocument(each.Name, each.Text.Length)), index.Documents);
                Assert.Equal(
                    expected.Select(each => each.Text), expected.Select((_, number) => IndexScratch.TextOf(index, number)));

                byte[] joined = [.. expected.SelectMany(each => each.Text.Append((byte)0xFF))];
                byte[][] patterns = [.. Enumerable.Range(0, 30).Select(_ => joined.Skip(random.Next(joined.Length))
                    .Take(1 + random.Next(random.Next(2) == 0 ? 4 : 70)).ToArray())];
                var hits = Naive(expected.ConvertAll(each => each.Text), patterns);
                Assert.True(hits.SequenceEqual(index.FindAll(patterns)), $"seed {seed}, change {change}");
                Assert.Equal(
                    patterns.Select((_, number) => hits.LongCount(hit => hit.Pattern == number)), index.CountEach(patterns));
            }
        }
    }

    [Fact]
    public void Counts_include_overlaps_and_never_join_documents()
    {
        using var index = StoredIndex.Open(_scratch.Build("one=aaab empty= two=baaa"));
        Assert.Equal([4, 0, 1, 0], index.CountEach(["aa", "bb", "aaab", "z"]));
        Assert.Equal(0, index.Count([(byte)'b', 0xFF]));
        Assert.Equal([new(0, 0, 3, 1), new IndexHit(0, 2, 0, 1)], index.FindAll("b"));
    }

    [Fact]
    public void The_example_of_the_manual_holds()
    {
        using (var writer = StoredIndexWriter.Create(_scratch.Folder, new StoredIndexOptions { MemoryLimit = 64 << 20 }))
        {
            writer.Add("first", "banana");
            writer.Add("second", "bandana");
            writer.Commit();
        }

        using var index = StoredIndex.Open(_scratch.Folder);
        Assert.Equal(3, index.Count("ana"));
        Assert.Equal(["second 0"], index.FindAll("band").Select(hit => $"{index.Documents[hit.Document].Name} {hit.Offset}"));
    }

    [Fact]
    public void Many_hits_come_in_order_across_slices_and_long_patterns_cross_many_shards()
    {
        using var index = StoredIndex.Open(_scratch.Build($"run={new string('a', 300_000)}", shardLength: 70_000));
        Assert.True(Enumerable.Range(0, 299_999).SequenceEqual(index.FindAll("aa").Select(hit => (int)hit.Offset)));
        Assert.Equal(100_001, index.Count(new string('a', 200_000)));
    }

    [Fact]
    public void More_patterns_than_one_batch_and_more_names_than_one_pass()
    {
        using (var writer = StoredIndexWriter.Create(_scratch.Folder, new() { MemoryLimit = 1 << 20, ShardLength = 1 << 24 }))
        {
            for (int number = 0; number < 70_000; number++)
            {
                writer.Add($"{number % 65_000}", $"<{number}>");
            }

            writer.Commit();
        }

        using var index = StoredIndex.Open(_scratch.Folder);
        Assert.Equal(65_000, index.Documents.Count);
        var numbers = Enumerable.Range(0, 10_000).ToList();
        Assert.Equal(numbers.Select(number => number < 5_000 ? 0L : 1), index.CountEach(numbers.Select(number => $"<{number}>")));
    }

    [Fact]
    public void An_empty_index_answers_with_nothing()
    {
        using var index = StoredIndex.Open(_scratch.Build(""));
        index.Verify();
        Assert.Equal(0, index.Count("a"));
        Assert.Empty(index.FindAll("a"));
        Assert.Empty(index.FindRepeats(1));
    }

    [Fact]
    public void Bad_arguments_and_use_after_disposal_throw()
    {
        var index = StoredIndex.Open(_scratch.Build("a=aaa"));
        Assert.Contains("1", Assert.Throws<ArgumentException>(() => index.CountEach(["a", ""])).Message);
        Assert.Contains("1", Assert.Throws<ArgumentException>(() => index.FindAll(["a", "\uD800"])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => index.Documents[1]);
        Assert.Throws<ArgumentOutOfRangeException>(() => index.Read(0, 4, new byte[1]));
        using var hits = index.FindAll("a").GetEnumerator();
        Assert.True(hits.MoveNext());
        index.Dispose();
        Assert.Throws<ObjectDisposedException>(() => hits.MoveNext());
        Assert.Throws<ObjectDisposedException>(() => index.Count("a"));
    }

    [Fact]
    public void Repeats_are_those_of_the_definition_at_any_sharding()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            List<(string Name, byte[] Text)> documents = [];
            string folder = _scratch.PathOf($"index{seed}");
            Change(folder, random, Alphabets[seed % 4], documents);
            int minLength = 1 + random.Next(6);
            using var index = StoredIndex.Open(folder);
            var found = index.FindRepeats(minLength).Select(repeat => Describe(repeat.Length, repeat.Places));
            Assert.Equal(NaiveRepeats(documents.ConvertAll(each => Encoding.Latin1.GetString(each.Text)), minLength), found);
        }
    }

    [Fact]
    public void Repeats_that_outgrow_the_memory_come_from_further_readings()
    {
        // Cut characters make some repeats equal, and the copies reach past the length that is read for first.
        var random = new Random(1);
        string[] phrases = [.. Enumerable.Range(0, 60).Select(_ => random.GetString("abcéèũ", 1 + random.Next(40)))];
        using var index = StoredIndex.Open(_scratch.Build($"a={string.Concat(random.GetItems(phrases, 100))}", 1000));
        var found = index.FindRepeats(4, new() { MemoryLimit = 40 << 10, Threads = 2 })
            .Select(each => Describe(each.Length, each.Places));
        string[] expected = [.. index.FindRepeats(4).Select(each => Describe(each.Length, each.Places))];
        Assert.InRange(expected.Length, 500, 5000);
        Assert.Equal(expected, found);
    }

    [Fact]
    public void A_gram_with_more_places_than_the_memory_holds_is_refused_wherever_it_sorts()
    {
        string noise = new Random(1).GetString("bcdefghijklmnopq", 20_000);
        using var index = StoredIndex.Open(_scratch.Build($"a={noise} b={new string('a', 16)} c={new string('z', 15)}"));
        var least = new StoredIndexOptions { MemoryLimit = 1 << 10 };
        var refusal = Assert.Throws<InsufficientMemoryException>(() => index.FindRepeats(8, least).ToList());
        Assert.Contains("9 places", refusal.Message);
        Assert.Equal([15, 14], index.FindRepeats(9, least).Select(repeat => repeat.Length));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    public void Repeats_are_whole_characters_and_listed_once(int shardLength)
    {
        // é and è share their first byte, é and ũ their last.
        using var index = StoredIndex.Open(_scratch.Build("a=éfooé b=ũfooè c=-foo-", shardLength));
        var repeat = Assert.Single(index.FindRepeats(3));
        Assert.Equal("3 at 0:2 1:2 2:1", Describe(repeat.Length, repeat.Places));
        Assert.Empty(index.FindRepeats(4));
    }

    [Fact]
    public void Long_copies_and_runs_give_one_repeat_each()
    {
        string noise = new Random(1).GetString("abcdefgh", 150_000);
        using var index = StoredIndex.Open(_scratch.Build($"a={noise} run={new string('z', 200_000)} b=x{noise}", 100_000));
        Assert.Equal(
            ["199999 at 1:0 1:1", "150000 at 0:0 2:1"],
            index.FindRepeats(300).Select(each => Describe(each.Length, each.Places)));
    }

    private static string Describe(long length, IEnumerable<IndexPlace> places) =>
        $"{length} at {string.Join(' ', places.Select(place => $"{place.Document}:{place.Offset}"))}";

    private static List<IndexHit> Naive(List<byte[]> texts, byte[][] patterns) =>
    [
        .. from document in Enumerable.Range(0, texts.Count)
           from offset in Enumerable.Range(0, texts[document].Length)
           from pattern in Enumerable.Range(0, patterns.Length).OrderBy(pattern => patterns[pattern].Length)
           where texts[document].AsSpan(offset).StartsWith(patterns[pattern])
           select new IndexHit(pattern, document, offset, patterns[pattern].Length),
    ];

    private static IEnumerable<string> NaiveRepeats(List<string> texts, int minLength)
    {
        var passages =
            from document in Enumerable.Range(0, texts.Count)
            from offset in Enumerable.Range(0, texts[document].Length)
            from length in Enumerable.Range(minLength, Math.Max(0, texts[document].Length - offset - minLength + 1))
            group new IndexPlace(document, offset) by texts[document].Substring(offset, length);
        foreach (var places in passages.OrderByDescending(each => each.Key.Length)
            .ThenBy(each => each.Key, StringComparer.Ordinal))
        {
            int length = places.Key.Length;
            var before = places.ToLookup(place => At(place, -1));
            var after = places.ToLookup(place => At(place, length));
            bool isRun = places.Zip(places.Skip(1))
                .Any(pair => pair.First.Document == pair.Second.Document && pair.Second.Offset - pair.First.Offset <= length / 2);
            if (before.Count > 1 && after.Count > 1
                && (!isRun || places.Any(place => before[At(place, -1)].Count() == 1 && after[At(place, length)].Count() == 1)))
            {
                yield return Describe(length, places);
            }
        }

        // Each document has edges of its own.
        int At(IndexPlace place, int step) =>
            texts[place.Document] is var text && (ulong)(place.Offset + step) < (ulong)text.Length
            ? text[(int)place.Offset + step]
            : ~place.Document;
    }

    /// <summary>Adds random documents, some under names already used, directly or by way of a merge.</summary>
    private void Change(string folder, Random random, byte[] alphabet, List<(string Name, byte[] Text)> documents)
    {
        bool merges = random.Next(3) == 0;
        var options = new StoredIndexOptions { ShardLength = random.GetItems([7, 20, 50, 1000], 1)[0] };
        using var writer = merges
            ? StoredIndexWriter.Create(_scratch.PathOf("part"), options)
            : StoredIndexWriter.OpenOrCreate(folder, options);
        for (int count = 1 + random.Next(4); count > 0; count--)
        {
            string name = $"{random.Next(5)}";
            byte[] text = [.. Enumerable.Range(0, random.Next(7))
                .SelectMany(_ => Enumerable.Repeat(random.GetItems(alphabet, 1 + random.Next(4)), 1 + random.Next(6)))
                .SelectMany(unit => unit)];
            writer.Add(name, new MemoryStream(text));
            documents.RemoveAll(each => each.Name == name);
            documents.Add((name, text));
        }

        writer.Commit();
        if (merges)
        {
            using var part = StoredIndex.Open(_scratch.PathOf("part"));
            using var joiner = StoredIndexWriter.OpenOrCreate(folder);
            joiner.Merge(part);
            joiner.Commit();
        }
    }
}
