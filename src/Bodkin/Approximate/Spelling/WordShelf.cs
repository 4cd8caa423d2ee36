using System.Numerics;

namespace Bodkin.Approximate.Spelling;

/// <summary>
/// The words of one length, stored sideways: for each position and class of letter, a row with one bit a word. One vector of a
/// row says which of hundreds of words have that letter there.
/// </summary>
internal sealed unsafe class WordShelf
{
    // Rows are whole cache lines, which is also the widest vector.
    private const int LineBytes = 64;

    private readonly int[] _numbers;
    private readonly byte[] _pinnedRows;
    private readonly int _firstRow;
    private uint[]? _classSets;
    private int _count;

    private WordShelf(int length, int capacity)
    {
        Length = length;
        // An odd number of lines keeps the rows of one word out of each other's cache sets.
        RowBytes = (((capacity + (8 * LineBytes) - 1) / (8 * LineBytes)) | 1) * LineBytes;
        _numbers = new int[capacity];
        _pinnedRows = GC.AllocateArray<byte>((((length * Letters.Classes) + 1) * RowBytes) + LineBytes, pinned: true);
        _firstRow = (int)(-(nint)Unsafe.AsPointer(ref _pinnedRows[0]) & (LineBytes - 1));
    }

    /// <summary>The number of letters in each word.</summary>
    public int Length { get; }

    public int Count => _count;

    private int RowBytes { get; }

    /// <summary>A shelf for each length that some word has.</summary>
    public static WordShelf?[] Arrange(WordList words)
    {
        int[] counts = new int[Speller.MaxWordLength + 1];
        for (int number = 0; number < words.Count; number++)
        {
            counts[Letters.Count(words[number])]++;
        }

        WordShelf?[] shelves = [.. counts.Select((count, length) => count == 0 ? null : new WordShelf(length, count))];
        Span<int> letters = stackalloc int[Speller.MaxWordLength];
        for (int number = 0; number < words.Count; number++)
        {
            int length = Letters.Fold(words[number], letters);
            shelves[length]!.Add(number, letters[..length]);
        }

        return shelves;
    }

    public int NumberAt(int place) => _numbers[place];

    /// <summary>The row, which is empty for a position outside the words. It is valid while the shelf is alive.</summary>
    public byte* Row(int position, int letter) => (uint)position < (uint)Length
        ? (byte*)Unsafe.AsPointer(ref _pinnedRows[RowStart(position, letter)])
        : EmptyRow;

    public byte* EmptyRow => (byte*)Unsafe.AsPointer(ref _pinnedRows[RowStart(Length, 0)]);

    /// <summary>The filter for any limit: an edit brings in at most one class of letter, and takes out at most one.</summary>
    public void AddWordsWithLikeLetters(WordList words, ReadOnlySpan<int> typed, int edits, List<int> numbers)
    {
        uint[] classSets = Volatile.Read(ref _classSets) ?? ListClassSets(words);
        uint classes = Letters.ClassSet(typed);
        int mostNew = edits - Math.Max(0, typed.Length - Length);
        int mostLost = edits - Math.Max(0, Length - typed.Length);
        for (int place = 0; place < classSets.Length; place++)
        {
            uint other = classSets[place];
            int spareNew = mostNew - BitOperations.PopCount(other & ~classes);
            if ((spareNew | (mostLost - BitOperations.PopCount(classes & ~other))) >= 0)
            {
                numbers.Add(_numbers[place]);
            }
        }
    }

    // Only limits above 2 need these. Threads that race here build equal arrays.
    private uint[] ListClassSets(WordList words)
    {
        uint[] classSets = new uint[Count];
        Span<int> letters = stackalloc int[Length];
        for (int place = 0; place < Count; place++)
        {
            Letters.Fold(words[_numbers[place]], letters);
            classSets[place] = Letters.ClassSet(letters);
        }

        Volatile.Write(ref _classSets, classSets);
        return classSets;
    }

    private int RowStart(int position, int letter) =>
        _firstRow + (((position * Letters.Classes) + Letters.ClassOf(letter)) * RowBytes);

    private void Add(int number, ReadOnlySpan<int> letters)
    {
        int place = _count++;
        _numbers[place] = number;
        for (int position = 0; position < letters.Length; position++)
        {
            _pinnedRows[RowStart(position, letters[position]) + (place >> 3)] |= (byte)(1 << (place & 7));
        }
    }
}
