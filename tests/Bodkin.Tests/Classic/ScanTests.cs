using Bodkin.Classic;

namespace Bodkin.Tests.Classic;

public class ScanTests
{
    [Fact]
    public async Task A_sequence_gives_the_same_starts_as_a_span()
    {
        var random = new Random(4);
        for (int round = 0; round < 300; round++)
        {
            string text = Words.NearlyPeriodic(random, 100);
            var search = KnuthMorrisPratt.Create<char>(Words.PieceOf(random, text, 10));
            long[] expected = [.. search.FindAll(text).Select(hit => (long)hit.Index)];
            CancellationToken token = TestContext.Current.CancellationToken;

            Assert.Equal(expected, search.Scan(text));
            Assert.Equal(expected, await search.ScanAsync(text.ToAsyncEnumerable(), token).ToArrayAsync(token));
        }
    }

    [Fact]
    public void A_hit_is_given_before_the_next_element_is_read()
    {
        int read = 0;
        IEnumerable<int> endless = Enumerable.InfiniteSequence(0, 1).Select(_ => read++ % 5);

        Assert.Equal([3, 8], KnuthMorrisPratt.Create([3, 4, 0]).Scan(endless).Take(2).ToArray());
        Assert.Equal(11, read);
    }

    [Fact]
    public async Task A_scan_can_be_cancelled_even_if_its_source_ignores_the_token()
    {
        using var source = new CancellationTokenSource();
        IEnumerable<int> elements = Enumerable.Range(0, 100).Select(i =>
        {
            source.Cancel();
            return i;
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await KnuthMorrisPratt.Create([-1])
            .ScanAsync(elements.ToAsyncEnumerable(), source.Token).CountAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public void Null_is_refused_at_the_call()
    {
        var search = KnuthMorrisPratt.Create([1]);

        Assert.Throws<ArgumentNullException>(() => search.Scan(null!));
        Assert.Throws<ArgumentNullException>(() => search.ScanAsync(null!, TestContext.Current.CancellationToken));
    }
}
