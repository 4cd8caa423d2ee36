using Bodkin.Hashing;

namespace Bodkin.Tests.Hashing;

public class WinnowerTests
{
    [Fact]
    public void Each_window_gives_its_last_least_gram()
    {
        for (int seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            string text = new(random.GetItems("abc".AsSpan(0, random.Next(1, 4)), random.Next(60)));
            (int gram, int window) = (random.Next(1, 6), random.Next(1, 10));
            var hash = PolynomialHash.Create(seed % 2 == 0 ? 1 : (ulong)random.NextInt64(1L << 60));
            Fingerprint[] grams = Enumerable.Range(0, Math.Max(text.Length - gram + 1, 0))
                .Select(at => new Fingerprint(hash.Compute(text.AsSpan(at, gram)), at)).ToArray();
            var expected = Enumerable.Range(0, Math.Max(grams.Length - window + 1, Math.Min(grams.Length, 1)))
                .Select(first => grams.Skip(first).Take(window).Reverse().MinBy(print => print.Hash)).Distinct();
            Assert.Equal(expected, Winnower.Create(gram, gram + window - 1, hash).FindFingerprints(text));
        }
    }

    [Fact]
    public void Texts_that_share_the_guaranteed_length_share_a_fingerprint()
    {
        var winnower = Winnower.Create(5, 12);
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            string Some(string letters, int length) => new(random.GetItems(letters.AsSpan(), length));
            string shared = Some("klmnopq", 12);
            var left = winnower.FindFingerprints(Some("abc", random.Next(30)) + shared + Some("abc", random.Next(30)));
            var right = winnower.FindFingerprints(Some("xyz", random.Next(30)) + shared + Some("xyz", random.Next(30)));
            Assert.NotEmpty(left.Select(print => print.Hash).Intersect(right.Select(print => print.Hash)));
        }
    }

    [Theory]
    [InlineData(0, 5, "gramLength")]
    [InlineData(5, 4, "guaranteedLength")]
    public void Impossible_lengths_are_refused(int gram, int guaranteed, string culprit) =>
        Assert.Throws<ArgumentOutOfRangeException>(culprit, () => Winnower.Create(gram, guaranteed));
}
