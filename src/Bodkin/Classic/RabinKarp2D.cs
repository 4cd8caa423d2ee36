using Bodkin.Hashing;

namespace Bodkin.Classic;

/// <summary>
/// Finds a rectangular block in a grid or a bitmap. One hash rolls along each row, and a second rolls those hashes down each
/// column; where it equals the block's, the cells are compared. A search takes expected time in proportion to the grid's area,
/// plus the block's area for each hit, and space in proportion to the grid's width. Immutable, and safe to share between threads
/// if its comparer is.
/// </summary>
public static class RabinKarp2D
{
    /// <summary>Prepares a search for a block.</summary>
    /// <typeparam name="T">Any type of cell. Equal cells must have equal hash codes.</typeparam>
    /// <param name="block">The cells, by row and column.</param>
    /// <param name="comparer">Says which cells are equal. By default, their own equality.</param>
    /// <param name="hash">The hash to roll over the cells' hash codes. By default, one with a random base.</param>
    /// <exception cref="ArgumentException">The block is empty.</exception>
    public static RabinKarp2D<T> Create<T>(T[,] block, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null) =>
        new(block, comparer, hash);

    /// <summary>Prepares a search for a block that is stored row after row.</summary>
    /// <typeparam name="T">Any type of cell. Equal cells must have equal hash codes.</typeparam>
    /// <param name="block">The cells.</param>
    /// <param name="width">The number of cells in a row.</param>
    /// <param name="comparer">Says which cells are equal. By default, their own equality.</param>
    /// <param name="hash">The hash to roll over the cells' hash codes. By default, one with a random base.</param>
    /// <exception cref="ArgumentException">The block is empty, or is not made of whole rows.</exception>
    public static RabinKarp2D<T> Create<T>(
        ReadOnlySpan<T> block, int width, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null) =>
        new(block, width, comparer, hash);
}

/// <summary>Finds one block in any number of grids. Create one with <see cref="RabinKarp2D"/>.</summary>
/// <typeparam name="T">Any type of cell. Equal cells must have equal hash codes.</typeparam>
public sealed class RabinKarp2D<T>
{
    private readonly T[] _block;
    private readonly Equality<T> _equality;
    private readonly PolynomialHash _hash;
    private readonly RollingWindow _across;
    private readonly RollingWindow _down;
    private readonly ulong _blockHash;

    internal RabinKarp2D(T[,] block, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null)
        : this(Cells(block), block.GetLength(1), comparer, hash)
    {
    }

    internal RabinKarp2D(ReadOnlySpan<T> block, int width, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null)
    {
        if (block.IsEmpty)
        {
            throw new ArgumentException("The block is empty.", nameof(block));
        }

        (_block, _equality, _hash) = (block.ToArray(), new(comparer), hash ?? new());
        _down = _hash.CreateWindow(CountRows(block.Length, width, width));
        _across = _hash.CreateWindow(width);
        Span<uint> rowHash = [0];
        for (int row = 0; row < _down.Length; row++)
        {
            HashRow(block.Slice(row * width, width), rowHash);
            _blockHash = _hash.Append(_blockHash, rowHash[0]);
        }
    }

    /// <summary>
    /// Finds the top left corner of every occurrence, overlapping ones included, by row and then column, both from 0.
    /// </summary>
    public (int Row, int Column)[] FindAll(T[,] grid) =>
        Cells(grid) is { IsEmpty: false } cells ? FindAll(cells, grid.GetLength(1)) : [];

    /// <inheritdoc cref="FindAll(T[,])"/>
    /// <param name="grid">The cells, row after row.</param>
    /// <param name="width">The number of cells in a row.</param>
    /// <param name="stride">The distance between the starts of rows, if they are padded. The last row need not be.</param>
    /// <exception cref="ArgumentException">The width is below 1 or above the stride, or the last row is cut short.</exception>
    public (int Row, int Column)[] FindAll(ReadOnlySpan<T> grid, int width, int? stride = null)
    {
        (int step, int height) = (stride ?? width, _down.Length);
        int rows = CountRows(grid.Length, width, step);
        if (width < _across.Length || rows < height)
        {
            return [];
        }

        int columns = width - _across.Length + 1;
        (uint[] incoming, uint[] outgoing, ulong[] hashes) = (new uint[columns], new uint[columns], new ulong[columns]);
        List<(int, int)> corners = [];
        for (int row = 0, top = 1 - height; row < rows; row++, top++)
        {
            // Hashing the outgoing row a second time saves keeping as many rows of hashes as the block is high.
            HashRow(grid.Slice(row * step, width), incoming);
            if (top > 0)
            {
                HashRow(grid.Slice((top - 1) * step, width), outgoing);
            }

            for (int column = 0; column < columns; column++)
            {
                ref ulong hash = ref hashes[column];
                hash = top > 0 ? _down.Roll(hash, outgoing[column], incoming[column]) : _hash.Append(hash, incoming[column]);
                if (top >= 0 && hash == _blockHash && StartsWithBlock(grid[((top * step) + column)..], step))
                {
                    corners.Add((top, column));
                }
            }
        }

        return [.. corners];
    }

    private static ReadOnlySpan<T> Cells(T[,] grid, [CallerArgumentExpression(nameof(grid))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(grid, name);
        ref T first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(grid));
        return MemoryMarshal.CreateReadOnlySpan(ref first, grid.Length);
    }

    private static int CountRows(int cells, int width, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, width);
        (int rows, int rest) = Math.DivRem(cells, stride);
        return rest == 0 ? rows
            : rest >= width ? rows + 1
            : throw new ArgumentException($"The last row has {rest} cells, and the width is {width}.", nameof(width));
    }

    /// <summary>
    /// Gives the hash of each window of a row, cut to 32 bits. Both hashes have one base, so uncut they would weigh all the cells
    /// of a diagonal alike, and a square block would collide with its transpose.
    /// </summary>
    private void HashRow(ReadOnlySpan<T> row, Span<uint> hashes)
    {
        ulong hash = 0;
        for (int end = 0, start = 1 - _across.Length; end < row.Length; end++, start++)
        {
            uint incoming = _equality.HashOf(row[end]);
            hash = start > 0 ? _across.Roll(hash, _equality.HashOf(row[start - 1]), incoming) : _hash.Append(hash, incoming);
            hashes[Math.Max(start, 0)] = (uint)hash;
        }
    }

    private bool StartsWithBlock(ReadOnlySpan<T> grid, int stride)
    {
        for (int row = 0, width = _across.Length; row < _down.Length; row++)
        {
            ReadOnlySpan<T> wanted = _block.AsSpan(row * width, width);
            if (_equality.MatchLength(wanted, grid, row * stride, known: 0, default(NoObserver)) < width)
            {
                return false;
            }
        }

        return true;
    }
}
