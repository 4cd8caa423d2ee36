using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Suggest;

public sealed class SuggestTests : IDisposable
{
    private readonly Sandbox _box = new();

    public SuggestTests() => _box.Write("words", "amber\ntimber\nember\ncafé\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Swapped_letters_cost_one_edit() =>
        Suggest("tmiber").Is("tmiber\ttimber\t1\ntmiber\tamber\t2\ntmiber\tember\t2\n");

    [Fact]
    public void A_correct_word_suggests_itself_first() => Suggest("-k1", "ember").Is("ember\tember\t0\nember\tamber\t1\n");

    [Fact]
    public void Capitals_are_kept() => Suggest("--top=1", "Tmiber", "CAFE").Is("Tmiber\tTimber\t1\nCAFE\tCAFÉ\t1\n");

    [Fact]
    public void A_word_with_nothing_near_prints_nothing() => Suggest("zzzzzz").Is("");

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF\r\n \r\n")]
    public void A_dictionary_without_words_gets_a_warning(string dictionary)
    {
        _box.Write("words", dictionary);
        Suggest("amber").Says("", 0, "warning", "no words");
    }

    [Fact]
    public void Json_has_an_object_for_each_suggestion() =>
        Suggest("--json", "caf\"").Is("""{"word":"caf\"","suggestion":"café","distance":1}""" + "\n");

    [Theory]
    [InlineData("bat 3\nhat 9000\n")]
    [InlineData("\uFEFFbat\t3\r\n\r\nhat\t9000\r\n")]
    [InlineData("word,count\nbat,3\nhat,9000\n")]
    [InlineData("bat;3\nhat;9000\n")]
    [InlineData("bat 3\rhat 9000")]
    [InlineData("hat 2\nbat 3\n hat  9000 \n")]
    public void The_commoner_word_comes_first(string dictionary)
    {
        _box.Write("words", dictionary);
        Suggest("vat").Is("vat\that\t1\nvat\tbat\t1\n");
    }

    [Fact]
    public void A_comma_within_a_number_or_a_phrase_starts_no_count()
    {
        _box.Write("words", "1,000\nyes,no\nmp3,7\n");
        Suggest("-k0", "1,000", "yes,no", "mp3").Is("1,000\t1,000\t0\nyes,no\tyes,no\t0\nmp3\tmp3\t0\n");
    }

    [Fact]
    public void Input_in_another_encoding_gets_a_warning()
    {
        _box.Input = new MemoryStream(Encode("ééé\n", "windows-1252"));
        Suggest().Says("", 0, "warning", "--encoding");
    }

    [Fact]
    public void A_dictionary_can_be_packed_or_in_another_encoding()
    {
        _box.Write("words", Gzip(Encode("\uFEFFcafé\n", "utf-16")));
        Suggest("cafe").Is("cafe\tcafé\t1\n");
        _box.Write("words", Encode("café\n", "windows-1252"));
        Suggest("--list-encoding=windows-1252", "cafe").Is("cafe\tcafé\t1\n");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Words_of_standard_input_are_answered_in_order(int threads)
    {
        _box.Input =
            new Trickle(Utf8(string.Concat(Enumerable.Repeat("tmiber  cafe\r\n\nambre\t", 300)) + "embr"), seed: 1, most: 90);
        string answers = string.Concat(Enumerable.Repeat("tmiber\ttimber\t1\ncafe\tcafé\t1\nambre\tamber\t1\n", 300));
        Suggest("--top=1", $"-j{threads}").Is(answers + "embr\tember\t1\n");
    }

    [Theory]
    [InlineData("oak\nelm -3\n", "words:2", "count")]
    [InlineData("oak\t1.5\n", "words:1", "count")]
    [InlineData("oak\tnoun\n", "words:1", "tab")]
    public void A_bad_line_is_named(string dictionary, string place, string cause)
    {
        _box.Write("words", dictionary);
        Suggest("oak").Fails(place, cause);
    }

    [Fact]
    public void Bad_arguments_and_sizes_are_refused()
    {
        _box.Run("suggest", "oak").Fails("--dictionary");
        _box.Run("suggest", "--dictionary", "none", "oak").Fails("none", "No such file");
        _box.Run("suggest", "--dictionary", "-").Fails("standard input");
        Suggest("-k", "256", "oak").Fails("255");
        Suggest("a\tb").Fails("tab");
        _box.Pipe(new string('a', 2 << 20));
        Suggest().Fails("1 MiB");
        _box.Write("words", new string('é', 5000));
        Suggest("oak").Fails("words:1", "255");
    }

    private Outcome Suggest(params string[] args) => _box.Run(["suggest", "--dictionary", "words", .. args]);
}
