using Bodkin.Approximate.Alignment;
using Bodkin.Text;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// The last rows of a pattern, as lookup tables for a vector filter. Wherever the pattern ends within the limit, so do they.
/// Each word of rows has 16 entries for the low half of a text byte and 16 for the high half; a row accepts the byte if its bit
/// is in both. For some sets that accepts a few bytes too many.
/// </summary>
internal sealed class LanePattern
{
    public const int TableBytes = 32;

    /// <summary>Rows in a word for edits, which is a byte.</summary>
    public const int EditRows = 8;

    public LanePattern(Query query, int pattern, int rows)
    {
        int rowsPerWord = query.CountsEdits ? EditRows : 1;
        Pattern = pattern;
        Words = (rows + rowsPerWord - 1) / rowsPerWord;
        Rows = Words * rowsPerWord;
        Limit = Math.Min(query.Limit, Rows);
        Tables = new byte[Words * TableBytes];
        ReadOnlySpan<int> symbols = query.Patterns[pattern];
        IsExact = Rows >= symbols.Length && query.Sets is null
            && !(query.Alphabet.Unicode && symbols.ContainsAnyExceptInRange(0, 0x7F));
        for (int row = 0; row < Rows; row++)
        {
            Span<byte> table = Tables.AsSpan(row / rowsPerWord * TableBytes, TableBytes);
            int position = symbols.Length - Rows + row;
            int bit = 1 << (row % rowsPerWord);
            foreach (ref byte entry in position < 0 ? table : [])
            {
                // A row before the pattern's start accepts anything.
                entry |= (byte)bit;
            }

            if (position >= 0)
            {
                Accept(query, symbols[position], table, bit);
            }
        }
    }

    public int Pattern { get; }

    public int Words { get; }

    public int Rows { get; }

    public int Limit { get; }

    /// <summary>Whether the tables are the whole pattern, and accept nothing else.</summary>
    public bool IsExact { get; }

    public byte[] Tables { get; }

    /// <summary>The most characters that a span of these rows can have.</summary>
    public int Lead => Rows + Limit;

    /// <summary>Sets a bit in a table for the bytes of a block that a pattern's symbol stands for.</summary>
    public static void Accept(Query query, int symbol, Span<byte> table, int bit)
    {
        byte own = SymbolBlock.ByteOf(symbol);
        byte capital = query.Alphabet.IgnoreCase && symbol is >= 'a' and <= 'z' ? (byte)(own ^ CaseFolding.AsciiCaseBit) : own;
        foreach (byte value in query.Sets is { } sets ? sets.MembersOf(symbol) : [own, capital])
        {
            table[value & 15] |= (byte)bit;
            table[16 + (value >> 4)] |= (byte)bit;
        }
    }
}
