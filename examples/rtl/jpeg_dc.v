// A decoder for JPEG's example table of luminance DC differences (T.81, Annex K.3).
//
//   prefixproof circuit prove --profile jpeg-dc-luminance --rtl jpeg_dc.v --top jpeg_dc \
//       --port window=bits --port symbol=category --port length=used --port valid=hit
//
// Add -D SLIP to plant a fault, and see the window that shows it.
module jpeg_dc (
    input  wire [15:0] bits,  // the next bits of the scan, the first on top
    output reg  [3:0]  category,
    output reg  [4:0]  used,
    output reg         hit
);
    always @* begin
        hit = 1'b1;
        casez (bits[15:7])
            9'b00???????: {category, used} = {4'd0, 5'd2};
            9'b010??????: {category, used} = {4'd1, 5'd3};
            9'b011??????: {category, used} = {4'd2, 5'd3};
            9'b100??????: {category, used} = {4'd3, 5'd3};
            9'b101??????: {category, used} = {4'd4, 5'd3};
            9'b110??????: {category, used} = {4'd5, 5'd3};
            9'b1110?????: {category, used} = {4'd6, 5'd4};
            9'b11110????: {category, used} = {4'd7, 5'd5};
            9'b111110???: {category, used} = {4'd8, 5'd6};
            9'b1111110??: {category, used} = {4'd9, 5'd7};
`ifdef SLIP
            9'b11111110?: {category, used} = {4'd10, 5'd9};
`else
            9'b11111110?: {category, used} = {4'd10, 5'd8};
`endif
            9'b111111110: {category, used} = {4'd11, 5'd9};
            default:      {category, used, hit} = {9'bx, 1'b0};
        endcase
    end
endmodule
