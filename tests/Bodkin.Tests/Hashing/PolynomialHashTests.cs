using System.Numerics;
using Bodkin.Hashing;

namespace Bodkin.Tests.Hashing;

public class PolynomialHashTests
{
    public static TheoryData<ulong> Bases => [0, 1, 2, 257, 0x1234_5678_9ABC_DEF1, PolynomialHash.Modulus - 1];

    [Theory]
    [MemberData(nameof(Bases))]
    public void Whole_rolled_and_substring_hashes_equal_the_polynomial(ulong radix)
    {
        var random = new Random(7);
        uint[] values = [0, uint.MaxValue, uint.MaxValue, 0, .. Enumerable.Range(0, 40).Select(_ => (uint)random.NextInt64())];
        var hash = PolynomialHash.Create(radix);
        SubstringHashes substrings = hash.CreateSubstringHashes<uint>(values);
        for (int length = 1; length <= values.Length; length++)
        {
            RollingWindow window = hash.CreateWindow(length);
            ulong rolled = hash.Compute<uint>(values.AsSpan(0, length));
            for (int start = 0; start + length <= values.Length; start++)
            {
                rolled = start == 0 ? rolled : window.Roll(rolled, values[start - 1], values[start + length - 1]);
                BigInteger polynomial =
                    values[start..(start + length)].Aggregate(BigInteger.Zero, (sum, v) => (sum * radix) + v + 1);
                ulong expected = (ulong)(polynomial % PolynomialHash.Modulus);
                Assert.Equal((expected, expected), (rolled, substrings.Compute(start, length)));
            }
        }
    }

    [Theory]
    [InlineData(PolynomialHash.Modulus - 1)]
    [InlineData(PolynomialHash.Modulus)]
    [InlineData(ulong.MaxValue)]
    public void A_wide_value_counts_by_its_remainder(ulong value)
    {
        var hash = PolynomialHash.Create(1000);
        ulong digit = ((value % PolynomialHash.Modulus) + 1) % PolynomialHash.Modulus;
        Assert.Equal(digit, hash.Append(0, value));
        Assert.Equal(8ul, hash.CreateWindow(1).Roll(digit, value, 7));
        Assert.Equal(digit, hash.CreateWindow(1).Roll(8, 7, value));
    }

    [Fact]
    public void Leading_zeros_count() =>
        Assert.NotEqual(PolynomialHash.Create(5).Compute("\0a"), PolynomialHash.Create(5).Compute("a"));

    [Fact]
    public void The_base_is_random_unless_given() => Assert.NotEqual(PolynomialHash.Create().Base, PolynomialHash.Create().Base);

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var hash = PolynomialHash.Create();
        Assert.Throws<ArgumentOutOfRangeException>(() => PolynomialHash.Create(PolynomialHash.Modulus));
        Assert.Throws<ArgumentOutOfRangeException>(() => hash.CreateWindow(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => hash.CreateSubstringHashes("abc").Compute(2, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => hash.CreateSubstringHashes("abc").Compute(1, -1));
        Assert.Throws<NotSupportedException>(() => hash.Compute<long>([1]));
    }
}
