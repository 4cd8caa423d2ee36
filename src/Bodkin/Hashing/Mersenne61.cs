namespace Bodkin.Hashing;

/// <summary>
/// Arithmetic modulo the prime 2^61 − 1, where a remainder takes a shift and an addition. Operands are below the prime.
/// </summary>
internal static class Mersenne61
{
    public const ulong Prime = (1ul << 61) - 1;

    /// <summary>Any value, plus one, as an operand. The one keeps leading zeros from vanishing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Digit(ulong value) => Reduce((value & Prime) + (value >> 61) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Add(ulong left, ulong right) => Reduce(left + right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Subtract(ulong left, ulong right) => Reduce(left + Prime - right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Multiply(ulong left, ulong right) => Reduce(Fold(left, right));

    /// <summary>left × right + weight × digit + addend, with one reduction for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyAdd(ulong left, ulong right, ulong weight, ulong digit, ulong addend)
    {
        ulong sum = Fold(left, right) + (Fold(weight, digit) + addend);
        return Reduce((sum & Prime) + (sum >> 61));
    }

    public static ulong Power(ulong value, int exponent)
    {
        ulong result = 1;
        for (; exponent > 0; exponent >>= 1, value = Multiply(value, value))
        {
            result = (exponent & 1) == 0 ? result : Multiply(result, value);
        }

        return result;
    }

    /// <summary>
    /// A product below twice the prime: 2^61 leaves a remainder of 1, so the upper bits are added to the lower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right)
    {
        UInt128 product = Math.BigMul(left, right << 3);
        return (ulong)(product >> 64) + ((ulong)product >> 3);
    }

    /// <summary>For values below twice the prime. A branch here would be a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Reduce(ulong value) => (value + ((value + 1) >> 61)) & Prime;
}
