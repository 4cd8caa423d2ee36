using Bodkin.Classic;
using Bodkin.Hashing;

namespace Bodkin.Tests.Classic;

public class RabinKarp2DTests
{
    [Theory]
    [InlineData(0ul)]
    [InlineData(1ul)]
    [InlineData(0x1234_5678_9abc_deful)]
    public void Corners_are_those_of_a_search_cell_by_cell_whether_or_not_hashes_collide(ulong hashBase)
    {
        var random = new Random(5);
        var comparer = new CountingComparer();
        for (int round = 0; round < 1_000; round++)
        {
            (int height, int width, int rows, int columns) =
                (random.Next(1, 4), random.Next(1, 4), random.Next(1, 10), random.Next(1, 10));
            int stride = columns + random.Next(3);
            char[] block = random.GetItems<char>("aaab", height * width);
            char[] grid = random.GetItems<char>("aaab", (rows * stride) - random.Next(stride - columns + 1));
            (int, int)[] expected =
            [
                .. from row in Enumerable.Range(0, Math.Max(0, rows - height + 1))
                   from column in Enumerable.Range(0, Math.Max(0, columns - width + 1))
                   where Enumerable.Range(0, block.Length)
                       .All(i => block[i] == grid[((row + (i / width)) * stride) + column + (i % width)])
                   select (row, column),
            ];

            var search = RabinKarp2D.Create(block, width, comparer, new PolynomialHash(hashBase));

            Assert.Equal(expected, search.FindAll(grid, columns, stride));
            int mostVerified = hashBase > 1 ? expected.Length : rows * columns;
            Assert.InRange(comparer.Take(), expected.Length * block.Length, mostVerified * block.Length);
        }
    }

    [Fact]
    public void A_block_does_not_collide_with_its_transpose()
    {
        var comparer = new CountingComparer();

        Assert.Empty(RabinKarp2D.Create("abcd", 2, comparer, new PolynomialHash(0x1234_5678_9abc_def)).FindAll("acbd", 2));
        Assert.Equal(0, comparer.Take());
    }

    [Fact]
    public void Rectangular_arrays_are_searched_with_the_callers_equality()
    {
        var search = RabinKarp2D.Create<string?>(new[,] { { "x", null }, { "o", "X" } }, StringComparer.OrdinalIgnoreCase);

        Assert.Equal([(0, 1)], search.FindAll(new[,] { { "o", "X", null }, { "x", "O", "x" }, { null, "o", "x" } }));
        Assert.Empty(search.FindAll(new string[3, 0]));
    }

    [Fact]
    public void Shapes_that_make_no_rectangle_are_refused()
    {
        var search = RabinKarp2D.Create<char>("ab", 1);

        Assert.Throws<ArgumentException>(() => RabinKarp2D.Create(new int[2, 0]));
        Assert.Throws<ArgumentException>(() => RabinKarp2D.Create<char>("abc", 2));
        Assert.Throws<ArgumentException>(() => search.FindAll("abcde", 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => search.FindAll("abcd", 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => search.FindAll("abcd", 2, stride: 1));
    }
}
