[BindProperties]
public class EditModel : EchoPage
{
    [DataType(DataType.Currency)] public decimal? Price { get; set; } = 1234.5m;
    [DisplayFormat(DataFormatString = "{0:P1}", ApplyFormatInEditMode = true)] public double? Share { get; set; } = 0.125;
    public int? Flags { get; set; } = 16;
    public DateOnly? Day { get; set; } = new(2024, 3, 5);
    public DateTime? Local { get; set; } = new(2024, 3, 5, 21, 7, 2);

    public IActionResult OnPost() => Echo(new { Price, Share, Flags, Day, Local });
}
