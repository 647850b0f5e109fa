; electron-builder leaves the program's path unquoted, and it has a space wherever the user's name has one.
; "Freshet project" is the association's name in electron-builder.yml.
!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Freshet project\shell\open\command" "" '"$appExe" "%1"'
  ; Tells Explorer that the associations have changed.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend
