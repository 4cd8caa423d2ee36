using System.Globalization;
using Bodkin.Text;

namespace Bodkin.Tests.Text;

public class UnicodeTablesTests
{
    private static IEnumerable<int> CodePoints => Enumerable.Range(0, 0x110000);

    [Fact]
    public void Words_and_marks_agree_with_the_framework_categories() =>
        Assert.DoesNotContain(CodePoints, c => (UnicodeTables.TraitsOf(c) & ~CharacterTraits.Unspaced) != TraitsByCategory(c));

    [Theory]
    [InlineData('東', true)]
    [InlineData('々', true)]
    [InlineData(0x20BB7, true)]
    [InlineData('の', true)]
    [InlineData('ユ', true)]
    [InlineData(0x30FC, true)]
    [InlineData(0xFF70, true)]
    [InlineData('ก', true)]
    [InlineData('ກ', true)]
    [InlineData('ក', true)]
    [InlineData('က', true)]
    [InlineData('a', false)]
    [InlineData('한', false)]
    [InlineData('。', false)]
    [InlineData(0x10FFFF, false)]
    public void Only_scripts_without_spaces_are_unspaced(int codePoint, bool expected) =>
        Assert.Equal(expected, UnicodeTables.TraitsOf(codePoint).HasFlag(CharacterTraits.Unspaced));

    [Theory]
    [InlineData('A', 'a')]
    [InlineData('a', 'a')]
    [InlineData('[', '[')]
    [InlineData('Я', 'я')]
    [InlineData('Σ', 'σ')]
    [InlineData('ς', 'σ')]
    [InlineData('ſ', 's')]
    [InlineData('ß', 'ß')]
    [InlineData('ẞ', 'ß')]
    [InlineData('İ', 'İ')]
    [InlineData('ı', 'ı')]
    [InlineData(0x00B5, 0x03BC)] // micro sign
    [InlineData(0x212A, 'k')] // Kelvin sign
    [InlineData(0xAB70, 0x13A0)] // Cherokee folds to upper case
    [InlineData(0x10D50, 0x10D70)] // Garay, new in Unicode 16
    [InlineData(0x1E921, 0x1E943)] // the last fold
    [InlineData(0xD800, 0xD800)]
    [InlineData(0x10FFFF, 0x10FFFF)]
    public void Known_folds(int codePoint, int expected) => Assert.Equal(expected, UnicodeTables.Fold(codePoint));

    [Fact]
    public void Foldable_lists_what_folding_changes_in_order() =>
        Assert.Equal(CodePoints.Where(c => UnicodeTables.Fold(c) != c), UnicodeTables.Foldable.ToArray());

    [Fact]
    public void Folding_twice_changes_nothing_more() =>
        Assert.DoesNotContain(CodePoints.Select(UnicodeTables.Fold), c => UnicodeTables.Fold(c) != c);

    [Fact]
    public void Folding_keeps_the_traits_that_make_a_word() =>
        Assert.DoesNotContain(CodePoints, c =>
            ((UnicodeTables.TraitsOf(c) ^ UnicodeTables.TraitsOf(UnicodeTables.Fold(c))) & ~CharacterTraits.Mark) != 0);

    private static CharacterTraits TraitsByCategory(int codePoint) => CharUnicodeInfo.GetUnicodeCategory(codePoint) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark =>
            CharacterTraits.Word | CharacterTraits.Mark,
        UnicodeCategory.UppercaseLetter or UnicodeCategory.LowercaseLetter or UnicodeCategory.TitlecaseLetter
            or UnicodeCategory.ModifierLetter or UnicodeCategory.OtherLetter
            or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation => CharacterTraits.Word,
        _ => CharacterTraits.None,
    };
}
