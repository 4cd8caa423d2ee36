namespace Bodkin.Cli.Tests.Manual;

public sealed class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading() => Assert.All(
        from page in Page.All
        from link in new Page(page).Links
        where !link.StartsWith("https://", StringComparison.Ordinal) && !Resolves(page, link)
        select $"{page}: {link}",
        Assert.Fail);

    [Theory]
    [InlineData("docs/find.md#limits", true)]
    [InlineData("#limits", true)]
    [InlineData("docs/find.md#no-such-heading", false)]
    [InlineData("find.md", false)]
    public void A_broken_link_is_told_from_a_good_one(string link, bool resolves) =>
        Assert.Equal(resolves, Resolves("README.md", link));

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.Empty(Repository.Files("docs", "*.md").Except(new Page("README.md").Links));

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#', 2);
        string target = parts[0].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(Repository.PathOf(target)) && (parts.Length == 1 || new Page(target).Anchors.Contains(parts[1]));
    }
}
