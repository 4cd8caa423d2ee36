namespace Bodkin.Classic;

/// <summary>
/// Numbers the distinct elements that it is given from 1, so that tables can be arrays. Any other element is 0.
/// </summary>
internal sealed class Symbols<T>
{
    private const int DirectRange = 256;

    private readonly Dictionary<Key, int> _numbers;

    // Bytes and small characters under their own equality need no hashing.
    private readonly int[] _direct;

    public Symbols(IEqualityComparer<T>? comparer)
    {
        var equality = new Equality<T>(comparer);
        _numbers = new(EqualityComparer<Key>.Create(
            (a, b) => equality.Holds(a.Element, b.Element), key => (int)equality.HashOf(key.Element)));
        _direct = comparer is null && (typeof(T) == typeof(byte) || typeof(T) == typeof(char)) ? new int[DirectRange] : [];
    }

    /// <summary>One more than the highest number.</summary>
    public int Count { get; private set; } = 1;

    public int this[T element]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Code(element) < _direct.Length ? _direct[Code(element)]
            : _numbers.TryGetValue(new Key(element), out int number) ? number : 0;
    }

    /// <summary>Gives the numbers of the elements, after numbering those that are new.</summary>
    public int[] Add(ReadOnlySpan<T> elements)
    {
        var numbers = new int[elements.Length];
        for (int i = 0; i < elements.Length; i++)
        {
            ref int number = ref Code(elements[i]) < _direct.Length
                ? ref _direct[Code(elements[i])]
                : ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, new Key(elements[i]), out _);
            numbers[i] = number = number == 0 ? Count++ : number;
        }

        return numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Code(T element) =>
        typeof(T) == typeof(byte) ? (byte)(object)element! : typeof(T) == typeof(char) ? (char)(object)element! : DirectRange;

    /// <summary>Lets null be an element, which a dictionary refuses as a key.</summary>
    private readonly record struct Key(T Element);
}
