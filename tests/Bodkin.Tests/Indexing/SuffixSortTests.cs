using Bodkin.Indexing;
using Bodkin.Indexing.Sorting;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Indexing;

public class SuffixSortTests
{
    [Fact]
    public void Banana_has_the_textbook_arrays()
    {
        SuffixArray<char> array = SuffixArray.Create("banana");
        Assert.Equal([5, 3, 1, 0, 4, 2], array.Suffixes.ToArray());
        Assert.Equal([0, 1, 3, 0, 0, 2], array.Lcp.ToArray());
    }

    [Fact]
    public void Every_short_text_of_two_symbols_sorts_as_a_naive_sort_does()
    {
        for (int bits = 1; bits < 1 << 12; bits++)
        {
            byte[] text = [.. Convert.ToString(bits, 2).Skip(1).Select(digit => (byte)digit)];
            AssertNaive(text, SuffixArray.Create(text), bits);
        }
    }

    [Fact]
    public void Seeded_bytes_and_UTF16_sort_as_a_naive_sort_does()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Texts.Repetitive(random, random.Next(seed % 10 == 0 ? 20_000 : 700), Texts.Alphabet(random));
            AssertNaive(bytes, SuffixArray.Create(bytes), seed);
            char[] chars = [.. bytes.Select(value => (char)(seed % 2 == 0 ? value : (value << 8) | (255 - value)))];
            AssertNaive(chars, SuffixArray.Create(chars), seed);
        }
    }

    // Few distinct substrings between LMS positions, of all lengths around a word's, and with long common starts.
    [Fact]
    public void Texts_of_a_few_phrases_sort_as_a_naive_sort_does_and_read_nothing_outside()
    {
        using var memory = new GuardedMemory(1 << 16);
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            byte[] alphabet = Texts.Alphabet(random);
            byte[][] phrases = [.. Enumerable.Range(0, 1 + random.Next(8)).Select(_ => Hill(random, alphabet))];
            byte[] bytes =
                [.. random.GetItems(phrases, 30 + random.Next(150)).SelectMany(phrase => phrase).SkipLast(random.Next(9))];
            AssertGuarded(memory, bytes, 1 << 8, seed);
            char[] chars = [.. bytes.Select(value => (char)((value << 8) | (seed % 2 == 0 ? value : 255 - value)))];
            AssertGuarded(memory, chars, 1 << 16, seed);
        }

        static byte[] Hill(Random random, byte[] alphabet) =>
        [
            .. random.GetItems(alphabet, 1 + random.Next(12)).Order(),
            .. random.GetItems(alphabet, random.Next(12)).OrderDescending(),
        ];
    }

    [Theory]
    [InlineData("run")]
    [InlineData("fibonacci")]
    [InlineData("random")]
    [InlineData("zigzag")]
    [InlineData("twice")]
    [InlineData("dna")]
    [InlineData("words")]
    [InlineData("runs")]
    public void Large_texts_sort_alike_on_any_number_of_threads(string kind)
    {
        const int Length = 600_000;
        var random = new Random(1);
        byte[] noise = new byte[Length];
        random.NextBytes(noise);
        byte[][] words = [.. noise.Take(20_000).Select(value => (byte)('a' + (value % 26))).Chunk(5)];
        byte[] text = kind switch
        {
            "run" => new byte[Length],
            "fibonacci" => Texts.Fibonacci(Length),
            "random" => noise,
            "zigzag" => [.. noise.Select((value, index) => (byte)((value >> 1) | (index << 7)))],
            "twice" => [.. noise[..(Length / 2)], .. noise[..(Length / 2)]],
            "runs" => [.. noise.SelectMany(value => Enumerable.Repeat((byte)(value % 3), 1 + (value / 8))).Take(Length)],
            "dna" => random.GetItems("ACGT"u8, Length),
            _ => [.. random.GetItems(words, Length / 5).SelectMany(word => word)],
        };

        int[] suffixes = SuffixArray.Create(text).Suffixes.ToArray();
        int[] ranks = new int[Length + 1];
        for (int rank = 0; rank < Length; rank++)
        {
            ranks[suffixes[rank]] = rank + 1;
        }

        // Each suffix is its first byte and a shorter suffix, so this proves the order without long comparisons.
        Assert.DoesNotContain(0, ranks[..Length]);
        long[] keys = [.. suffixes.Select(start => ((long)text[start] << 32) + ranks[start + 1])];
        Assert.True(keys.Zip(keys.Skip(1)).All(pair => pair.First < pair.Second));
        Assert.True(SuffixArray.Create(text, threads: 3).Suffixes.SequenceEqual(suffixes));
    }

    private static void AssertGuarded<T>(GuardedMemory memory, T[] text, int alphabet, int seed)
        where T : unmanaged, IComparable<T>
    {
        int[] expected = NaiveSort(text), actual = new int[text.Length];
        foreach (bool atEnd in (bool[])[false, true])
        {
            SuffixSorter.Sort(memory.Place<T>(text, atEnd), actual, alphabet, threads: 1);
            Assert.True(actual.AsSpan().SequenceEqual(expected), $"seed {seed}");
        }
    }

    private static int[] NaiveSort<T>(T[] text)
        where T : IComparable<T>
    {
        int[] suffixes = [.. Enumerable.Range(0, text.Length)];
        Array.Sort(suffixes, (left, right) => text.AsSpan(left).SequenceCompareTo(text.AsSpan(right)));
        return suffixes;
    }

    private static void AssertNaive<T>(T[] text, SuffixArray<T> array, int seed)
        where T : unmanaged, IComparable<T>
    {
        int[] expected = NaiveSort(text);
        Assert.True(array.Suffixes.SequenceEqual(expected), $"suffixes, seed {seed}");
        int[] lcp = [.. expected.Select((start, rank) => rank == 0 ? 0 : Shared(start, expected[rank - 1]))];
        Assert.True(array.Lcp.SequenceEqual(lcp), $"LCP, seed {seed}");

        int Shared(int left, int right) => text.AsSpan(left).CommonPrefixLength(text.AsSpan(right));
    }
}
